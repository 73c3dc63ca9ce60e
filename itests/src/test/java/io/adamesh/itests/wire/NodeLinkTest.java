package io.adamesh.itests.wire;

import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.itests.wire.Bench.eventually;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.driver.Link;
import io.adamesh.itests.support.Relay;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which nodes DRIVER TCPI links, and which it turns away. */
class NodeLinkTest {
  private static final String OPEN_TCPI = TestNode.TCPI + ",ACCEPTUI=Y";

  @RegisterExtension final Bench bench = new Bench();

  static String linkTo(int port) {
    return "LINK OUT TCPI INETADDR=(127.0.0.1),ACQUIRE=Y,SERVERID=" + port;
  }

  private TestNode data(String... statements) throws IOException {
    TestNode data = bench.node("ADARUN TARGETID=102", "NODE DATA", String.join("\n", statements));
    data.addTarget(12);
    return data;
  }

  private TestNode edge(String... statements) throws IOException {
    return bench.node(
        "ADARUN TARGETID=101",
        "NODE EDGE",
        TestNode.TCPX,
        TestNode.TCPI,
        String.join("\n", statements));
  }

  private String outcomeOfACall(TestNode edge) throws IOException {
    edge.awaitTarget(12);
    return bench.client(edge).outcomeOf(L1);
  }

  @Test
  void shouldRefuseAStrangerByDefaultAndTellBothEndsWhy() throws IOException {
    TestNode data = data(TestNode.TCPI);
    TestNode edge = edge(linkTo(data.nodePort));

    data.awaitLog("AMH0303W", "EDGE", "ACCEPTUI=N");
    edge.awaitLog("AMH0302W", "ACCEPTUI=N");
    assertThat(bench.client(edge).outcomeOf(L1)).isEqualTo("148/1029");
  }

  @Test
  void shouldAdmitOnlyTheNodeThatAdjnodeNames() throws IOException {
    TestNode data = data(TestNode.TCPI, "LINK IN TCPI INETADDR=(127.0.0.1),ADJNODE=EDGE");
    TestNode other =
        bench.node("ADARUN TARGETID=103", "NODE OTHER", TestNode.TCPI, linkTo(data.nodePort));

    other.awaitLog("AMH0302W", "no free LINK for node OTHER");
    assertThat(outcomeOfACall(edge(linkTo(data.nodePort)))).isEqualTo("0");
  }

  @Test
  void shouldHangUpOnANodeOtherThanTheOneItDialled() throws IOException {
    TestNode edge = edge(linkTo(data(OPEN_TCPI).nodePort) + ",ADJNODE=BANK");
    edge.awaitLog("AMH0302W", "expects node BANK, not DATA");
    assertThat(edge.targets()).isEmpty();
  }

  @Test
  void shouldRefuseCallsOverALinkWithSafAndNoSecurityFilter() throws IOException {
    TestNode data = data(OPEN_TCPI, "LINK MODEL TCPI SAF=Y");
    assertThat(outcomeOfACall(edge(linkTo(data.nodePort)))).isEqualTo("200/5");
  }

  @Test
  void shouldRefuseANodeWithItsOwnId() throws IOException {
    TestNode data = data(OPEN_TCPI);
    TestNode twin =
        bench.node("ADARUN TARGETID=102", "NODE TWIN", TestNode.TCPI, linkTo(data.nodePort));

    data.awaitLog("AMH0302W", "both have the ID 102");
    twin.awaitLog("AMH0302W", "both have the ID 102");
    assertThat(twin.targets()).isEmpty();
  }

  @Test
  void shouldRefuseANodeWithATargetThatItHasToo() throws IOException {
    TestNode data = data(OPEN_TCPI);
    TestNode edge =
        edge(linkTo(data.nodePort), "DATABASE 12 URL=adatcp://127.0.0.1:" + bench.deadPort());

    data.awaitLog("AMH0302W", "target 12 is active on both");
    edge.awaitLog("AMH0302W", "target 12 is active on both");
    assertThat(data.targets()).containsExactly(12);
  }

  @Test
  void shouldNameTheVersionsOfANodeThatSpeaksAnotherProtocol() throws IOException {
    TestNode data = data(OPEN_TCPI);
    Client future = bench.socket(data.nodePort);
    ByteBuffer hello =
        ByteBuffer.allocate(16).putInt(16).put((byte) 1).put("ADAMESH".getBytes(US_ASCII));
    future.send(hello.putShort((short) 7).putShort((short) 9).array());

    assertThat(future.rest()).contains("one speaks 7 to 9");
    data.awaitLog("AMH0303W", future.address(), "no protocol version in common");
  }

  @Test
  void shouldSayInPlainWordsThatACloseFrameIsCutShort() throws IOException {
    TestNode data = data(OPEN_TCPI);
    bench.socket(data.nodePort).send(new byte[] {0, 0, 0, 7, 3, 0, 9});

    data.awaitLog("AMH0303W", "a CLOSE frame is cut short");
  }

  @Test
  void shouldPointAClientToTheOtherPort() throws IOException {
    TestNode data = data(OPEN_TCPI);
    Client client = bench.socket(data.nodePort);
    client.send(client.connectRequest());

    assertThat(client.rest()).contains("TCPX port");
    data.awaitLog("AMH0303W", client.address(), "TCPX port");
  }

  @ParameterizedTest
  @CsvSource({"1,N", "3,N", "1,Y", "3,Y"})
  void shouldKeepOneConnectionWhenBothEndsDialAtOnce(int loops, String unique) throws IOException {
    Relay toData = bench.keep(new Relay());
    Relay toEdge = bench.keep(new Relay());
    String settings = " LOOPS=" + loops + ",ULINK=" + unique;
    TestNode edge =
        bench.node(
            "ADARUN TARGETID=101",
            "NODE EDGE" + settings,
            TestNode.TCPX,
            TestNode.TCPI,
            linkTo(toData.port()) + ",ADJNODE=DATA");
    TestNode data =
        bench.node(
            "ADARUN TARGETID=102",
            "NODE DATA" + settings,
            TestNode.TCPI,
            linkTo(toEdge.port()) + ",ADJNODE=EDGE");
    data.addTarget(12);

    // The connection that must give way comes up first. With no RESTART, a wrong choice is final.
    toEdge.leadsTo(edge.nodePort);
    edge.awaitTarget(12);
    toData.leadsTo(data.nodePort);

    eventually(
        () -> assertThat(edge.log()).filteredOn(line -> line.startsWith("AMH0301I")).hasSize(2));
    Client client = bench.client(edge);
    eventually(() -> assertThat(client.outcomeOf(L1)).isEqualTo("0"));
    assertThat(edge.links())
        .filteredOn(link -> link.name().equals("OUT"))
        .singleElement()
        .matches(link -> link.detail().contains("AT 127.0.0.1:" + toData.port()));
    assertThat(data.links()).extracting(Link::state).containsExactly(Link.State.ACTIVE);
  }

  @Test
  void shouldDisconnectAndConnectAtAnOperatorsWord() throws IOException {
    TestNode edge = edge(linkTo(data(OPEN_TCPI).nodePort));
    edge.awaitTarget(12);
    Link link = edge.links().get(0);
    edge.command("SET GRACE=1");

    link.disconnect();
    eventually(() -> assertThat(edge.targets()).isEmpty());
    assertThat(bench.client(edge).outcomeOf(L1)).startsWith("148/");
    assertThat(bench.client(edge).outcomeOf(L1)).isEqualTo("148/1030");
    link.connect();

    assertThat(outcomeOfACall(edge)).isEqualTo("0");
  }
}
