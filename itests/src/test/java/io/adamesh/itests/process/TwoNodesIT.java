package io.adamesh.itests.process;

import static io.adamesh.itests.process.NodeProcess.eventually;
import static io.adamesh.itests.process.Web.command;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.itests.support.Client;
import io.adamesh.itests.support.Decks;
import io.adamesh.itests.support.Ports;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Clients of node EDGE use the database of node DATA. */
class TwoNodesIT {
  private static final int CLIENT_PORT = Ports.free();
  private static final int EDGE_PORT = Ports.free();
  private static final int DATA_PORT = Ports.free();
  private static final int SMH_PORT = Ports.free();
  private static final int DEAD_PORT = Ports.free();

  private static NodeProcess edge;
  private static NodeProcess data;

  @BeforeAll
  static void start() throws Exception {
    edge =
        new NodeProcess(
                Decks.edge(CLIENT_PORT, EDGE_PORT, DATA_PORT) + "DRIVER SMH SERVERID=" + SMH_PORT)
            .withEnvironment("ADAMESH_NODE_PASSWORD", "HUSH");
    data =
        new NodeProcess(
            Decks.data(DATA_PORT).replace("NODE DATA ", "NODE DATA PASSWORD=HUSH,REMCMD=Y,")
                + "DATABASE 24 URL=adatcp://127.0.0.1:"
                + DEAD_PORT);
    edge.start();
    data.start();
    edge.awaitHealthy();
    data.awaitHealthy();
  }

  @AfterAll
  static void stop() {
    edge.close();
    data.close();
  }

  @BeforeEach
  void awaitLink() {
    eventually().untilAsserted(() -> assertThat(responseToANewClient()).isZero());
  }

  @Test
  void shouldCarryReadsCommitsAndBackouts() throws Exception {
    try (var writer = new Client(CLIENT_PORT);
        var reader = new Client(CLIENT_PORT)) {
      long kept = writer.store("KEPT0001");
      writer.commit();
      long undone = writer.store("LOST0001");
      writer.backOut();

      assertThat(reader.staffNumber(1)).isEqualTo(Client.FIRST_STAFF_NUMBER);
      assertThat(reader.staffNumber(kept)).isEqualTo("KEPT0001");
      assertThat(reader.responseToRead(undone)).isEqualTo(Client.NO_SUCH_RECORD);
    }
  }

  @Test
  void shouldPrintRecordsWithTheAdameshCommand() throws Exception {
    var read = edge.run("adamesh", "read", "adatcp://127.0.0.1:" + CLIENT_PORT, "12.11");
    assertThat(read.exitCode()).as(read.output()).isZero();
    assertThat(read.output()).contains(Client.FIRST_STAFF_NUMBER, "Brandvold");
  }

  @Test
  void shouldCountInItsMetricsExactlyTheCallsMade() throws Exception {
    var edgeBefore = new Prometheus(edge);
    var dataBefore = new Prometheus(data);
    try (var client = new Client(CLIENT_PORT)) {
      for (int i = 0; i < 25; i++) {
        client.staffNumber(1);
      }
      assertThat(client.responseToRead(999_999)).isEqualTo(Client.NO_SUCH_RECORD);
    }
    var edgeAfter = new Prometheus(edge);
    var dataAfter = new Prometheus(data);

    Map.of("call_seconds_count", 26.0, "call_errors_total", 1.0)
        .forEach(
            (name, made) -> {
              String ofClients = "adamesh_client_" + name + "{target=\"12\"}";
              String served = "adamesh_served_" + name + "{target=\"12\"}";
              assertThat(edgeAfter.value(ofClients) - edgeBefore.value(ofClients)).isEqualTo(made);
              assertThat(dataAfter.value(served) - dataBefore.value(served)).isEqualTo(made);
              assertThat(edgeAfter.value(served) + dataAfter.value(ofClients)).isZero();
            });
    String all = "adamesh_node_calls_total";
    assertThat(edgeAfter.value(all) - edgeBefore.value(all)).isEqualTo(26);
  }

  @Test
  void shouldOfferSoundMetricsAndAllThatTheExamplesName(@TempDir Path folder) throws Exception {
    Prometheus.assertExamplesSound();
    // A product's bundle may still be starting.
    eventually()
        .untilAsserted(
            () -> {
              Set<String> names = new HashSet<>(new Prometheus(edge).names());
              names.addAll(new Prometheus(data).names());
              assertThat(names)
                  .containsAll(Prometheus.namesIn("alerts.yml"))
                  .containsAll(Prometheus.namesIn("dashboard.json"));
            });
    new Prometheus(edge).assertSound(folder);
    new Prometheus(data).assertSound(folder);
  }

  @Test
  void shouldGiveCommandsToTheOtherNodeAfterAnUpdateOfTheDriver() throws Exception {
    edge.web.ask(
        Web.exec(
            "org.apache.karaf:type=bundle,name=root",
            "update(java.lang.String)",
            "io.adamesh.driver.smh"));
    edge.awaitHealthy();

    assertRuns(0, List.of("cmd", "--node", "DATA", "SET MAXPATH=5"), "MAXPATH=5");
    assertRuns(
        3, List.of("cmd", "--node", "DATA", "--json", "NETEND"), "\"not-allowed\"", "ENDCMD=Y");
    assertRuns(
        0,
        List.of("cmd", "--node", "102", "--console"),
        "AMH0100I",
        "User admin@EDGE gave the command SET MAXPATH=5");
    assertThat(edge.log() + data.log()).doesNotContain("HUSH");
  }

  @Test
  void shouldPingADatabaseAndAGateway() throws Exception {
    assertRuns(0, List.of("ping", "12"), "Hop 2: node DATA", "OK for database 12");
    assertRuns(0, List.of("ping", "12.11"), "LF got response 0", "OK for database 12");
    assertRuns(1, List.of("ping", "12.99"), "LF got response 17", "CL got response 0");
    assertRuns(8, List.of("ping", "24"), "Hop 2: node DATA", "Cause:");
  }

  private static void assertRuns(int status, List<String> arguments, String... output)
      throws Exception {
    var run = edge.run("adamesh", arguments.toArray(String[]::new));
    assertThat(run.output()).contains(output);
    assertThat(run.exitCode()).as(run.output()).isEqualTo(status);
  }

  @Test
  void shouldShowEachNodeToTheOther() throws Exception {
    assertThat(edge.web.ask(command("DISPLAY LINKS"))).contains("TODATA");
    assertThat(edge.web.ask(command("DISPLAY NODES"))).contains("DATA");
    assertThat(data.web.ask(command("DISPLAY NODES"))).contains("EDGE");
    assertThat(edge.listeningAddresses())
        .hasSameElementsAs(edge.managementAddressesAnd(CLIENT_PORT, EDGE_PORT, SMH_PORT));
  }

  @Test
  void shouldAnswer148WhileTheOtherNodeIsAwayAndRecover() throws Exception {
    data.terminate();
    try {
      eventually().untilAsserted(() -> assertThat(responseToANewClient()).isEqualTo(148));
      assertRuns(6, List.of("ping", "12"), "Down: link TODATA of node EDGE");
    } finally {
      data.start().awaitHealthy();
    }
    awaitLink();
  }

  private static int responseToANewClient() throws Exception {
    try (var client = new Client(CLIENT_PORT)) {
      return client.responseToRead(1);
    }
  }
}
