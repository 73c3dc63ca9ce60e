package io.adamesh.itests.process;

import static io.adamesh.itests.process.NodeProcess.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.itests.support.Client;
import io.adamesh.itests.support.Decks;
import io.adamesh.itests.support.Ports;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** An EBCDIC database in a real node, with the shipped sample data. */
class ConversionIT {
  private static final String BUNDLES = "org.apache.karaf:type=bundle,name=root";
  private static final String UES = "io.adamesh.ues";

  @Test
  void shouldServeAsciiClientsWhileUesRunsAndKeepTheirTransactionsOverAnUpdate() throws Exception {
    int port = Ports.free();
    String deck =
        Decks.single(port)
            + "DATABASE 30 ENCODING=IBM037,BYTEORDER=BIG\nFILE 30.11 FDT=demo/staff.fdt,LOAD=demo/staff.jsonl\n";
    try (var node = new NodeProcess(deck).start().awaitHealthy();
        var converted = new Client(port, 30);
        var plain = new Client(port)) {
      String url = "adatcp://127.0.0.1:" + port;
      assertThat(node.run("adamesh", "read", url, "30.11", "--json").output())
          .contains(Client.FIRST_STAFF_NUMBER)
          .isEqualTo(node.run("adamesh", "read", url, "12.11", "--json").output());
      long isn = converted.store("E0000001");

      node.web.ask(Web.exec(BUNDLES, "stop", UES));
      assertThat(converted.responseToRead(isn)).isEqualTo(228);
      assertThat(plain.responseToRead(1)).isZero();
      node.web.ask(Web.exec(BUNDLES, "update(java.lang.String)", UES));
      node.web.ask(Web.exec(BUNDLES, "start", UES));

      eventually().until(() -> converted.staffNumber(isn).equals("E0000001"));
      converted.commit();
      eventually()
          .until(() -> node.web.ask(Web.read("adamesh:type=Ues,name=30", "Converted")).equals("2"));
      assertThat(node.run("client", "-r", "5", "ues:convert 819 37 Az9").output())
          .contains("X'C1A9F9'");
      Files.writeString(node.file("etc/ASC2EBC"), "* a table\n DC X'00'\n");
      assertThat(node.run("adamesh", "check").output())
          .contains("ASC2EBC:2: the table has 1 bytes");
    }
  }
}
