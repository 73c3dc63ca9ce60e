package io.adamesh.itests.process;

import static io.adamesh.itests.process.NodeProcess.PASSWORD;
import static io.adamesh.itests.process.NodeProcess.eventually;
import static io.adamesh.itests.process.Web.command;
import static io.adamesh.itests.process.Web.read;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.itests.support.Ports;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** One node's life: a faulty deck, its repair, changes, the end of the run, and the next run. */
class ReloadAndSaveIT {
  private static final String NODE = "adamesh:type=Node";
  private static final String DECK =
      """
      ADARUN PROG=NETWRK,TARGETID=101
      * This comment stays.
      NODE MENDED REPLYTIM=%s,DEFINE=Y
      DRIVER TCPX SERVERID=%d
      """;

  @Test
  void shouldRecoverByReloadAndKeepWhatIsSavedOverARestart() throws Exception {
    int port = Ports.free();
    try (var node = new NodeProcess(DECK.formatted("SOON", port)).start()) {
      eventually()
          .untilAsserted(
              () ->
                  assertThat(node.web.askAs("admin", PASSWORD, command("RELOAD")).text())
                      .contains("AMH0162E", "test.deck:3"));
      assertThat(node.web.health().statusCode()).isEqualTo(503);
      assertThat(Ports.isOpen(port)).isFalse();

      Files.writeString(node.file("etc/test.deck"), DECK.formatted("30", port));
      assertThat(node.web.ask(command("RELOAD"))).contains("RELOAD IS DONE");
      node.awaitHealthy();
      assertThat(Ports.isOpen(port)).isTrue();
      assertThat(node.web.ask(read(NODE, "Name"))).isEqualTo("MENDED");

      node.web.ask(command("SET REPLYTIM=44"));
      eventually().until(() -> node.web.ask(command("TCPX # ALTER ACCEPTUI=N")).contains("=N"));
      node.web.ask(command("DEFINE LINK OFFICE TCPX INETADDR=(127.0.0.1)"));
      node.web.ask(command("SAVE"));
      node.web.ask(command("SET CQTIMER=7"));
      node.terminate();
      assertThat(node.file("data/log/DDPRINT"))
          .content()
          .containsSubsequence(
              "NET0999I",
              "STATISTICS OF NODE MENDED",
              "STATISTICS OF DRIVER TCPX",
              "STATISTICS OF LINK OFFICE");

      node.start().awaitHealthy();
      assertThat(node.web.ask(read(NODE, "REPLYTIM"))).isEqualTo("44");
      assertThat(node.web.ask(read(NODE, "CQTIMER"))).as("was never saved").isEqualTo("60");
      assertThat(node.web.ask(command("DISPLAY LINKS"))).contains("OFFICE");
      eventually().until(() -> node.web.ask(command("TCPX # SHOW")).contains("ACCEPTUI=N"));
      assertThat(node.file("etc/test.deck")).content().contains("* This comment stays.");
    }
  }
}
