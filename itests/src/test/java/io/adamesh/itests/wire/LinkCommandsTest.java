package io.adamesh.itests.wire;

import static io.adamesh.api.call.CommandCode.ET;
import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.N1;
import static io.adamesh.itests.wire.Bench.eventually;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that steer links between nodes. */
class LinkCommandsTest {
  @RegisterExtension final Bench bench = new Bench();

  @Test
  void shouldKeepATransactionAcrossDisconnectAndConnect() throws IOException {
    Pair nodes = new Pair(bench);
    Client client = bench.client(nodes.edge);
    client.outcomeOf(N1);

    for (int round = 0; round < 5; round++) {
      assertThat(nodes.edge.command("F NETWK,DISC OUT")).endsWith("IT IS OPEN");
      Frame waiting = client.start(client.request(N1));
      nodes.edge.command("conn o*");
      assertThat(client.replyTo(waiting).outcome()).isEqualTo("0");
    }

    assertThat(client.outcomeOf(ET)).isEqualTo("0");
    assertThat(nodes.target.commands).hasSize(7);
  }

  @Test
  void shouldKeepAPartnerOutWhileItsLinkIsDisabledEvenAcrossAnUpdate() throws IOException {
    Pair nodes = new Pair(bench, "", ",RESTART=(1,0)");

    nodes.data.command("DISABLE EDGE");
    nodes.data.stopTcpi();
    nodes.data.startTcpi();

    nodes.edge.awaitLog("AMH0302W", "link EDGE of node DATA is DISABLED");
    assertThat(nodes.edge.targets()).isEmpty();
    nodes.data.command("ENA EDGE");
    nodes.edge.awaitTarget(12);
  }

  @Test
  void shouldNotDialWhenALinkIsOnlyEnabledOrOpened() throws IOException {
    Pair nodes = new Pair(bench);

    assertThat(nodes.edge.command("DISABLE OUT")).endsWith("DISABLED");
    assertThat(nodes.edge.command("ENABLE OUT")).endsWith("IT IS OPEN");
    assertThat(nodes.edge.command("TCPI OUT CLOSE")).endsWith("CLOSED");
    assertThat(nodes.edge.command("TCPI OUT OPEN")).endsWith("IT IS OPEN");
    nodes.edge.command("DISABLE OUT");
    nodes.edge.command("CONNECT OUT");

    nodes.edge.awaitLink("OUT", "ACTIVE");
    assertThat(nodes.relay.accepted).hasValue(2);
  }

  @Test
  void shouldKeepCallsBackOnASuspendedLinkAndRunThemOnceAfterResume() throws IOException {
    Pair nodes = new Pair(bench, "", ",SILENCE=2");
    Client client = bench.client(nodes.edge);
    nodes.data.command("TCPI EDGE ALTER SILENCE=2");
    assertThat(nodes.edge.refusalOf("RESUME OUT")).contains("is ACTIVE, not SUSPENDED");

    nodes.edge.command("SUSPEND OUT");
    Frame store = client.start(client.request(N1));
    Client impatient = bench.client(nodes.edge);
    assertThat(nodes.edge.command("EXPLAIN 12")).contains("link OUT is SUSPENDED");
    eventually(() -> assertThat(nodes.edge.attribute("Node", "CallsRunning")).isEqualTo(1L));
    assertThat(nodes.target.commands).isEmpty();
    nodes.edge.command("RESUME OUT");
    assertThat(client.replyTo(store).outcome()).isEqualTo("0");

    nodes.edge.command("REPLYTIM=3");
    nodes.edge.command("SUSPEND OUT");
    assertThat(impatient.outcomeOf(L1)).isEqualTo("224/0");
    assertThat(nodes.edge.command("D A"))
        .as("heartbeats go on")
        .contains("LINK OUT (TCPI) SUSPENDED");
    assertThat(nodes.target.commands).containsExactly(N1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void shouldLoseNoCallWhileEitherDriverIsUpdatedOnALinkWithoutRestart(boolean atData)
      throws IOException {
    Pair nodes = new Pair(bench);
    TestNode updated = atData ? nodes.data : nodes.edge;
    Client old = bench.client(nodes.edge);
    old.outcomeOf(N1);

    updated.stopTcpi();
    eventually(() -> assertThat(nodes.edge.targets()).isEmpty());
    Client fresh = bench.client(nodes.edge);
    Frame first = fresh.start(fresh.request(L1));
    Frame commit = old.start(old.request(ET));
    updated.startTcpi();

    assertThat(fresh.replyTo(first).outcome()).isEqualTo("0");
    assertThat(old.replyTo(commit).outcome()).isEqualTo("0");
    assertThat(nodes.target.commands).containsExactlyInAnyOrder(N1, L1, ET);
  }

  @Test
  void shouldLeaveRedialsToRestartAgainOnceThePartnerIsBack() throws IOException {
    Pair nodes = new Pair(bench, "GRACE=3600", "");
    nodes.data.stopTcpi();
    nodes.data.startTcpi();
    nodes.data.awaitLink("EDGE", "ACTIVE");

    nodes.data.command("DISCONNECT EDGE");

    nodes.edge.awaitLog("AMH0302W", "disconnected by an operator", "RESTART allows no more tries");
  }

  @Test
  void shouldDialAgainAfterAnUpdateWhatAnOperatorHadConnected() throws IOException {
    Pair nodes = new Pair(bench);
    nodes.edge.command("TCPI OUT ALTER ACQUIRE=N");
    nodes.edge.command("CONNECT OUT");

    nodes.edge.stopTcpi();
    nodes.edge.startTcpi();

    nodes.edge.awaitLink("OUT", "ACTIVE");
  }

  @Test
  void shouldAnswerAtOnceWhenTheFarNodeHasEndedInOrder() throws IOException {
    Pair nodes = new Pair(bench, "GRACE=3600", "");

    nodes.data.close();

    nodes.edge.awaitLog("AMH0121W");
    assertThat(bench.client(nodes.edge).outcomeOf(L1)).isEqualTo("148/1030");
  }

  @Test
  void shouldRouteByANewWeightAtBothEndsWithoutReconnecting() throws IOException {
    Pair nodes = new Pair(bench, "", ",WEIGHT=20");

    assertThat(nodes.edge.command("TCPI OUT ALTER WEIGHT=70")).contains("WEIGHT=70");

    eventually(
        () -> assertThat(nodes.edge.command("D N DATA")).contains("DIST 000070 VIA LINK OUT"));
    eventually(
        () -> assertThat(nodes.data.command("D P")).contains("DIST 000070 (001) VIA LINK EDGE"));
    assertThat(nodes.relay.accepted).hasValue(1);
  }

  @Test
  void shouldCompressBothWaysWhenOneEndAsks() throws Exception {
    Pair nodes = new Pair(bench, "", ",COMPRESS=Y");
    Client client = bench.client(nodes.edge);
    byte[] plain = "MILLER   ".repeat(10_000).getBytes(ISO_8859_1);
    byte[] noise = new byte[2_000_000];
    new Random(1).nextBytes(noise);

    assertThat(client.call(client.store(plain)).content()).isEqualTo(plain);
    assertThat((Long) nodes.edge.attribute("Link,name=OUT", "BytesSent")).isLessThan(5_000);
    assertThat((Long) nodes.edge.attribute("Link,name=OUT", "BytesReceived")).isLessThan(5_000);
    for (byte[] record : List.of(noise, Arrays.copyOf(noise, 5000))) {
      assertThat(client.call(client.store(record)).content()).isEqualTo(record);
    }

    nodes.edge.command("TCPI OUT RESET ALTER COMPRESS=N");
    nodes.edge.command("PROBE DATA");
    client.call(client.store(plain));
    assertThat((Long) nodes.edge.attribute("Link,name=OUT", "BytesReceived"))
        .isBetween(90_000L, 100_000L);
  }

  @Test
  void shouldDefineLinksOnlyWithDefineY() throws IOException {
    Pair nodes = new Pair(bench, "DEFINE=Y", ",WEIGHT=20");
    TestNode third = bench.node("ADARUN TARGETID=103", "NODE THIRD", TestNode.TCPI + ",ACCEPTUI=Y");
    TestNode fourth =
        bench.node("ADARUN TARGETID=104", "NODE FOURTH", TestNode.TCPI + ",ACCEPTUI=Y");

    nodes.edge.command("DEFINE LINK TO3=TCPI INETADDR=(127.0.0.1),SERVERID=" + third.nodePort);
    nodes.edge.command("CONNECT TO3");
    nodes.edge.command("DEFINE LINK TO4 LIKE OUT,SERVERID=" + fourth.nodePort);

    eventually(
        () ->
            assertThat(nodes.edge.command("D N"))
                .contains(
                    "THIRD (00103) DIST 000256 VIA LINK TO3",
                    "FOURTH (00104) DIST 000020 VIA LINK TO4"));
    assertThat(nodes.edge.refusalOf("DEFINE LINK TO3 LIKE OUT")).contains("defined already");
    assertThat(nodes.edge.refusalOf("DEFINE LINK X TCPI ACQUIRE=Y")).contains("needs an address");
    assertThat(nodes.edge.refusalOf("DEFINE LINK X TCPI INETADDR=(192.0.2.1)"))
        .contains("off loopback");
    assertThat(nodes.edge.refusalOf("DEFINE LINK X NONE")).contains("no DRIVER NONE");
    assertThat(third.refusalOf("DEFINE LINK X TCPI")).contains("DEFINE=Y");
    assertThat(third.refusalOf("SET DEFINE=Y")).contains("cannot change by command");
  }

  @Test
  void shouldAlterAnAddressOnlyWhileTheLinkIsClosed() throws IOException {
    Pair nodes = new Pair(bench);
    String alter = "ALTER SERVERID=" + nodes.data.nodePort;

    assertThat(nodes.edge.refusalOf("TCPI OUT " + alter)).contains("only while LINK OUT is closed");
    nodes.edge.command("TCPI OUT CLOSE " + alter);
    nodes.edge.command("CONNECT OUT");

    eventually(
        () ->
            assertThat(nodes.edge.command("D L OUT"))
                .contains("AT 127.0.0.1:" + nodes.data.nodePort));
  }

  @Test
  void shouldCheckTheCallsOfAConnectedNodeOnceSafIsOn() throws IOException {
    Pair nodes = new Pair(bench);
    Client client = bench.client(nodes.edge);
    assertThat(client.outcomeOf(L1)).isEqualTo("0");

    nodes.data.command("TCPI EDGE ALTER SAF=Y");

    assertThat(client.outcomeOf(L1)).isEqualTo("200/5");
    assertThat(nodes.edge.command("EXPLAIN 12")).contains("2 NODE DATA: admission answers 200/5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "LINK A TCPI ADJNODE=EDGE\nLINK B TCPI ADJNODE=EDGE"})
  void shouldKeepTwoLinksToOneNeighbourUnlessUlinkForbidsIt(String linksOfData) throws Exception {
    TestNode data =
        bench.node("ADARUN TARGETID=102", "NODE DATA", TestNode.TCPI + ",ACCEPTUI=Y", linksOfData);
    TestNode edge = bench.node(Pair.deck("DEFINE=Y", NodeLinkTest.linkTo(data.nodePort)));
    edge.awaitLink("OUT", "ACTIVE");

    edge.command("DEFINE LINK TWIN LIKE OUT");

    eventually(() -> assertThat(data.command("D PATHS").lines()).hasSize(2));
    assertThat(data.command("D ALINKS"))
        .contains(linksOfData.isEmpty() ? "LINK EDGE.2 " : "LINK B ");
    data.command("SET ULINK=Y");
    edge.command("TCPI TWIN DISCONNECT CONNECT");
    edge.awaitLog("AMH0302W", "TWIN", "ULINK=Y");
    assertThat(edge.command("D ALINKS").lines()).singleElement().asString().contains("LINK OUT");
    assertThat(edge.attribute("Link,name=OUT", "Connects")).isEqualTo(1L);
  }

  @Test
  void shouldStaySuspendedWhenThePartnerDropsTheConnection() throws IOException {
    Pair nodes = new Pair(bench, "", ",RESTART=(1,0)");
    Client client = bench.client(nodes.edge);
    nodes.edge.command("SUSPEND OUT");

    nodes.data.command("DISCONNECT EDGE");
    eventually(() -> assertThat(nodes.edge.attribute("Link,name=OUT", "Connects")).isEqualTo(2L));
    Frame call = client.start(client.request(L1));

    assertThat(nodes.edge.command("D L OUT")).contains("SUSPENDED");
    nodes.edge.command("RESUME OUT");
    assertThat(client.replyTo(call).outcome()).isEqualTo("0");
  }

  @Test
  void shouldLinkOverIpv6() throws IOException {
    TestNode data =
        bench.node(
            "ADARUN TARGETID=102",
            "NODE DATA",
            TestNode.TCPI + ",BIND=::1",
            "LINK IN TCPI V6IPADDR=::1");
    data.addTarget(12);
    TestNode edge =
        bench.node(Pair.deck("", "LINK OUT TCPI V6IPADDR=::1,ACQUIRE=Y,SERVERID=" + data.nodePort));

    edge.awaitTarget(12);

    assertThat(bench.client(edge).outcomeOf(L1)).isEqualTo("0");
    assertThat(data.command("D L IN")).contains("ACTIVE NODE EDGE AT [::1]:");
  }

  @Test
  void shouldServeOthersOnALinkWhileOneClientDoesNotReadAndOneCallIsSlow() throws IOException {
    Pair nodes = new Pair(bench);
    Client deaf = bench.client(nodes.edge);
    Client slow = bench.client(nodes.edge);
    deaf.start(deaf.request(L1).output('R', 30_000_000));
    slow.start(slow.slow(L1));
    nodes.target.awaitSlowCalls(1);
    eventually(() -> assertThat(nodes.target.commands).hasSize(2));

    Client other = bench.client(nodes.edge);
    for (int call = 0; call < 100; call++) {
      assertThat(other.outcomeOf(L1)).isEqualTo("0");
    }
  }
}
