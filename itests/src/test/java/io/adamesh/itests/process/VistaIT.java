package io.adamesh.itests.process;

import static io.adamesh.itests.process.NodeProcess.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.itests.support.Client;
import io.adamesh.itests.support.Decks;
import io.adamesh.itests.support.Ports;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Vista in a real node, whose bundle is updated in the middle of a transaction. */
class VistaIT {
  private static final String BUNDLES = "org.apache.karaf:type=bundle,name=root";
  private static final String MBEAN = "adamesh:type=Vista";
  private static final String RULES =
      """
      DATABASE 13
      FILE 12.21 FDT=demo/staff.fdt
      FILE 13.21 FDT=demo/staff.fdt
      TRANSLATE 50.11 TO=12.11
      PARTITION 60.11 ID=1,TO=12.21,FIELD=AA,HIGH='M'
      PARTITION 60.11 ID=2,TO=13.21
      """;

  @Test
  void shouldTranslateAndPartitionAcrossAnUpdate() throws Exception {
    int port = Ports.free();
    try (var node = new NodeProcess(Decks.single(port) + RULES)) {
      assertThat(node.run("adamesh", "check", node.file("etc").toString()).output())
          .contains("no effect without PRODUCT=AVI");
      Files.writeString(node.file("etc/sysco.parms"), "PRODUCT=AVI\n");
      node.start().awaitHealthy();
      try (var translated = new Client(port, 50);
          var partitioned = new Client(port, 60)) {
        eventually().until(() -> translated.responseToRead(1) == 0);
        assertThat(translated.staffNumber(1)).isEqualTo(Client.FIRST_STAFF_NUMBER);
        assertThat(node.web.ask(Web.exec(MBEAN, "split", "12.11 60.11"))).contains("0 misplaced");
        assertThat(partitioned.staffNumber((1L << 24) + 1)).isEqualTo(Client.FIRST_STAFF_NUMBER);
        long low = partitioned.store("A0000001");
        long high = partitioned.store("X0000001");

        node.web.ask(Web.exec(BUNDLES, "update(java.lang.String)", "io.adamesh.avi"));

        eventually()
            .untilAsserted(
                () ->
                    assertThat(node.web.ask(Web.exec(MBEAN, "displayGenerations")))
                        .contains("1 IN FORCE, OPEN TRANSACTIONS 1"));
        eventually().until(() -> translated.responseToRead(1) == 0);
        partitioned.commit();
        partitioned.backOut();
        assertThat(List.of(partitioned.staffNumber(low), partitioned.staffNumber(high)))
            .containsExactly("A0000001", "X0000001");
        assertThat(node.web.ask(Web.read(MBEAN, "SerialCommits"))).isEqualTo("1");
        assertThat(node.web.ask(Web.exec(MBEAN, "verify", "60.11"))).contains("0 misplaced");
      }
      assertThat(node.log()).doesNotContain("| ERROR |");
    }
  }
}
