package io.adamesh.itests.process;

import static io.adamesh.itests.process.NodeProcess.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Response;
import io.adamesh.itests.support.Client;
import io.adamesh.itests.support.Decks;
import io.adamesh.itests.support.Ports;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** The coordinator in a real node: its files, its MBean, and its bundle coming and going. */
class CoordinatorIT {
  private static final String BUNDLES = "org.apache.karaf:type=bundle,name=root";
  private static final String BUNDLE = "io.adamesh.coordinator";
  private static final String MBEAN = "adamesh:type=Coordinator";
  private static final int NO_COORDINATOR = 101;

  @Test
  void shouldServeByItsControlsOrNotAtAll() throws Exception {
    int port = Ports.free();
    try (var node = new NodeProcess(Decks.single(port) + "CONTROL BATCH.ADA* DEBUG=113\n")) {
      Files.writeString(node.file("etc/sysco.parms"), "CT=30\nPRODUCT=CAAS\n");
      assertThat(node.run("adamesh", "check", node.file("etc").toString()).output())
          .contains("sysco.parms:2: CORD05E");
      Files.writeString(node.file("etc/sysco.parms"), "CT=30\nPRODUCT=CAS\n");
      node.start().awaitHealthy();

      try (var client = new Client(port)) {
        assertThat(client.responseToRead(999_999)).isEqualTo(Client.NO_SUCH_RECORD);
        eventually()
            .untilAsserted(
                () -> assertThat(node.file("data/log/CORDUMP")).content().contains("RSP=113"));
        assertThat(node.web.ask(Web.read(MBEAN, "CT"))).isEqualTo("30");
        node.web.ask(Web.exec(MBEAN, "addControl", "BATCH.ADAMESH IDLE=600"));

        node.web.ask(Web.exec(BUNDLES, "stop", BUNDLE));
        assertThat(client.responseToRead(1)).isEqualTo(NO_COORDINATOR);
        node.web.ask(Web.exec(BUNDLES, "start", BUNDLE));
        node.web.ask(Web.exec(BUNDLES, "update(java.lang.String)", BUNDLE));
        eventually()
            .untilAsserted(
                () ->
                    assertThat(node.web.ask(Web.exec(MBEAN, "displayHistory")))
                        .contains("admin on SINGLE: ADD BATCH.ADAMESH"));

        long isn = client.store("X0000001");
        node.web.ask(Web.command("MODIFY CONTROL BATCH.ADAMESH IDLE=1"));
        eventually().until(() -> node.web.ask(Web.read(MBEAN, "SessionsTimedOut")).equals("1"));
        node.web.ask(Web.command("MODIFY CONTROL BATCH.ADAMESH IDLE=600"));
        assertThat(client.responseToRead(isn)).isEqualTo(Response.BACKED_OUT);
        assertThat(client.responseToRead(isn)).isEqualTo(Client.NO_SUCH_RECORD);

        assertThat(node.web.ask(Web.command("F SYSCO,STOP"))).contains("CORD15I");
        assertThat(client.responseToRead(1)).isEqualTo(NO_COORDINATOR);
        node.web.ask(Web.exec(MBEAN, "start"));
        assertThat(client.responseToRead(1)).isZero();
      }
      assertThat(node.log())
          .contains("CORD11I: SYSCO IS ACTIVE ON NODE 00101")
          .doesNotContain("| ERROR |");
    }
  }
}
