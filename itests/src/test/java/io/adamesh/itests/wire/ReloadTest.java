package io.adamesh.itests.wire;

import static io.adamesh.api.call.CommandCode.ET;
import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.N1;
import static io.adamesh.itests.wire.Bench.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.itests.support.Ports;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** RELOAD and SAVE, on nodes that carry traffic. */
class ReloadTest {
  @RegisterExtension final Bench bench = new Bench();

  @Test
  void shouldTouchOnlyWhatChanged() throws Exception {
    Pair nodes = new Pair(bench);
    FakeServer server = bench.keep(new FakeServer());
    Client client = bench.client(nodes.edge);
    client.outcomeOf(N1);
    int secondPort = Ports.free();

    nodes.edge.edit(
        "* now on other lines",
        Pair.deck(
            "REPLYTIM=17",
            nodes.link() + ",WEIGHT=9",
            "DRIVER TCPX DRVNAME=CLI2,SERVERID=" + secondPort,
            "DATABASE 24 URL=" + server.url()));

    assertThat(nodes.edge.command("RELOAD").lines())
        .containsExactly(
            "AMH0163I: NODE EDGE has changed: REPLYTIM",
            "AMH0163I: DRIVER CLI2 is new",
            "AMH0163I: DATABASE 24 is new",
            "AMH0163I: LINK OUT has changed: WEIGHT",
            "AMH0165I: RELOAD IS DONE; CHANGES: 4");
    assertThat(client.outcomeOf(ET)).isEqualTo("0");
    assertThat(client.outcomeOf(client.request(L1).file(24, 1))).isEqualTo("0");
    assertThat(nodes.edge.attribute("Node", "REPLYTIM")).isEqualTo(17);
    assertThat(Ports.isOpen(secondPort)).isTrue();
    assertThat(nodes.relay.accepted).hasValue(1);

    nodes.edge.edit(Pair.deck(""));
    nodes.edge.command("RELOAD");
    assertThat(Ports.isOpen(secondPort)).isFalse();
    eventually(() -> assertThat(nodes.edge.targets()).isEmpty());
    assertThat(nodes.edge.command("D L")).doesNotContain("OUT");
    assertThat(nodes.edge.runtime.health().problems()).isEmpty();
    server.awaitEvents(
        FakeServer.CONNECT, "L1", "BT", "CL", FakeServer.DISCONNECT, FakeServer.CLOSED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "REPLYTIM=17,FROB=1;'';text.deck:2: FROB is not a parameter",
        "REPLYTIM=17,LOOPS=5;'';text.deck:2: LOOPS can change only with a restart",
        "REPLYTIM=17;DRIVER TCPX DRVNAME=CLI2,SERVERID=$TAKEN;text.deck:6: DRIVER CLI2 cannot listen",
        "REPLYTIM=17;DATABASE 12 URL=adatcp://127.0.0.1:$TAKEN;Target 12 is already active on node DATA",
        "REPLYTIM=17;DATABASE 102 URL=adatcp://127.0.0.1:$TAKEN;Target 102 is the ID of node DATA"
      })
  void shouldChangeNothingIfAnyPartCannotBeApplied(String settings, String statement, String cause)
      throws Exception {
    Pair nodes = new Pair(bench);
    int taken = bench.keep(Ports.listen(0)).getLocalPort();

    nodes.edge.edit(
        Pair.deck(settings, "* the link is gone", statement.replace("$TAKEN", "" + taken)));

    assertThat(nodes.edge.refusalOf("RELOAD")).startsWith("AMH0162E").contains(cause);
    assertThat(nodes.edge.attribute("Node", "REPLYTIM")).isEqualTo(60);
    assertThat(nodes.edge.runtime.health().problems()).isEmpty();
    assertThat(bench.client(nodes.edge).outcomeOf(L1)).isEqualTo("0");
  }

  @Test
  void shouldKeepAPortIfItsNewAddressIsTaken() throws IOException {
    TestNode node = bench.node("NODE ONE", TestNode.TCPX);
    bench.keep(new ServerSocket(node.clientPort, 1, InetAddress.getByName("127.0.0.2")));

    node.edit("NODE ONE", TestNode.TCPX + ",BIND=127.0.0.2");

    assertThat(node.refusalOf("RELOAD"))
        .contains("cannot listen on port " + node.clientPort + " of 127.0.0.2");
    assertThat(Ports.isOpen(node.clientPort)).isTrue();
  }

  @Test
  void shouldKeepConnectionsWhenTwoDriversSwapTheirPorts() throws IOException {
    Pair nodes = new Pair(bench);
    Client client = bench.client(nodes.edge);
    client.outcomeOf(N1);

    nodes.edge.edit(
        "ADARUN TARGETID=101",
        "NODE EDGE",
        "DRIVER TCPX SERVERID=$NODES",
        "DRIVER TCPI SERVERID=$CLIENTS",
        nodes.link());
    nodes.edge.command("RELOAD");

    assertThat(client.outcomeOf(ET)).isEqualTo("0");
    Client newcomer = bench.socket(nodes.edge.nodePort);
    newcomer.send(newcomer.connectRequest());
    assertThat(newcomer.receive().type()).isEqualTo(Frame.CONNECT_REPLY);
    assertThat(nodes.edge.runtime.health().problems()).isEmpty();
  }

  @Test
  void shouldApplyNewRulesToClientsThatAreConnected() throws IOException {
    TestNode node = bench.node("NODE ONE", TestNode.TCPX);
    FakeTarget target = node.addTarget(12);
    Client client = bench.client(node);
    client.outcomeOf(N1);
    String here = "LINK HERE TCPX INETADDR=(127.0.0.1)";

    node.edit("NODE ONE", TestNode.TCPX + ",ACCEPTUI=N", here + ",SAF=Y");
    node.command("RELOAD");
    assertThat(client.outcomeOf(L1)).isEqualTo("200/5");

    node.edit("NODE ONE", TestNode.TCPX + ",ACCEPTUI=N", here);
    node.command("RELOAD");
    assertThat(client.outcomeOf(L1)).isEqualTo("0");
    assertThat(target.backedOut).hasValue(0);

    node.edit("NODE ONE", TestNode.TCPX + ",ACCEPTUI=N");
    node.command("RELOAD");
    assertThat(client.rest()).isEmpty();
    target.awaitBackOuts(1);
  }

  @Test
  void shouldSendOnlyNewSessionsToAGatewaysNewAddress() throws IOException {
    FakeServer first = bench.keep(new FakeServer());
    FakeServer second = bench.keep(new FakeServer());
    TestNode node = bench.node("NODE ONE", TestNode.TCPX, "DATABASE 12 URL=" + first.url());
    Client client = bench.client(node);
    client.outcomeOf(N1);

    node.edit("NODE ONE", TestNode.TCPX, "DATABASE 12 LOCAL=Y,URL=" + second.url());
    node.command("RELOAD");

    client.outcomeOf(ET);
    bench.client(node).outcomeOf(L1);
    first.awaitEvents(FakeServer.CONNECT, "N1", "ET");
    second.awaitEvents(FakeServer.CONNECT, "L1");
    assertThat(node.command("D T 12")).contains("(L-N)");
  }

  @Test
  void shouldKeepWhatCommandsChangedUnlessTheFileChangesItToo() throws Exception {
    TestNode node = bench.node("NODE ONE DEFINE=Y,GRACE=5", TestNode.TCPX);
    node.command("SET GRACE=6,REPLYTIM=7");
    node.command("DEFINE LINK FAR TCPX INETADDR=(127.0.0.9)");

    node.edit("NODE ONE DEFINE=Y,GRACE=8", TestNode.TCPX);

    assertThat(node.command("RELOAD"))
        .contains(
            "not yet saved: NODE ONE has changed: REPLYTIM", "not yet saved: LINK FAR is new");
    assertThat(node.attribute("Node", "GRACE")).isEqualTo(8);
    assertThat(node.attribute("Node", "REPLYTIM")).isEqualTo(7);
    assertThat(node.attribute("Node", "UnsavedChanges")).isEqualTo(2L);
  }

  @Test
  void shouldSaveOnlyOverFilesThatItHasRead() throws Exception {
    TestNode node = bench.node("* mine", "NODE ONE DEFINE=Y", TestNode.TCPX);
    node.command("SET GRACE=6");
    node.edit("* mine", "NODE ONE DEFINE=Y,REPLYTIM=9", TestNode.TCPX);
    assertThat(node.refusalOf("SAVE")).contains("RELOAD them first");

    node.command("RELOAD");
    assertThat(node.command("SAVE")).endsWith("STATEMENTS WRITTEN: 1");

    assertThat(Files.readAllLines(node.deckFile()))
        .startsWith("* mine", "NODE ONE REPLYTIM=9,GRACE=6,DEFINE=Y");
    assertThat(node.attribute("Node", "UnsavedChanges")).isEqualTo(0L);
    assertThat(node.command("RELOAD")).endsWith("CHANGES: 0");
  }
}
