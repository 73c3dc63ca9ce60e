package io.adamesh.itests.process;

import static io.adamesh.itests.process.NodeProcess.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.adatcp.client.AdatcpClient;
import io.adamesh.itests.support.Client;
import io.adamesh.itests.support.Decks;
import io.adamesh.itests.support.Ports;
import java.nio.file.Files;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** The Transaction Manager in a real node. */
class AtmIT {
  private static final String BUNDLES = "org.apache.karaf:type=bundle,name=root";

  @Test
  void shouldCommitTwoDatabasesWithOneEtAlsoAcrossAnUpdateAndAKill() throws Exception {
    int port = Ports.free();
    String deck =
        Decks.single(port)
            + "DATABASE 21 DTP=RM\nFILE 21.11 FDT=demo/staff.fdt\nDATABASE 22 DTP=RM\nFILE 22.11 FDT=demo/staff.fdt\n";
    try (var node = new NodeProcess(deck)) {
      Files.writeString(node.file("etc/sysco.parms"), "PRODUCT=ATM\n");
      node.start().awaitHealthy();
      try (var connection = AdatcpClient.connect("127.0.0.1", port, Duration.ofSeconds(60))) {
        Client one = new Client(connection, 21);
        one.store("T0000001");
        new Client(connection, 22).store("T0000002");
        node.web.ask(Web.exec(BUNDLES, "update(java.lang.String)", "io.adamesh.atm"));
        eventually()
            .until(
                () ->
                    node.web.ask(Web.read("adamesh:type=Atm", "State")).contains("ACTIVE")
                        && node.web.health().statusCode() == 200);
        one.commit();
        assertThat(node.run("client", "-r", "5", "atm:dstat").output())
            .contains("TwoPhaseCommits=1", "InDoubt=0");
      }
      // A thread that is left keeps the classes of its bundle.
      node.web.ask(Web.exec(BUNDLES, "stop", "io.adamesh.atm"));
      assertThat(node.threads()).doesNotContain("com.arjuna");
      node.web.ask(Web.exec(BUNDLES, "start", "io.adamesh.atm"));
      node.close();

      node.start().awaitHealthy();
      try (var client = new Client(port, 22)) {
        assertThat(client.staffNumber(1)).isEqualTo("T0000002");
      }
      assertThat(node.log()).doesNotContain("AMH0112E", "ARJUNA");
    }
  }
}
