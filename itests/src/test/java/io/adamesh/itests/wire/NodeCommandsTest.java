package io.adamesh.itests.wire;

import static io.adamesh.api.call.CommandCode.BT;
import static io.adamesh.api.call.CommandCode.ET;
import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.N1;
import static io.adamesh.itests.wire.Bench.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.adamesh.api.Registration;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Forecast;
import io.adamesh.api.call.Stage;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that concern a node as a whole, or the network. */
class NodeCommandsTest {
  @RegisterExtension final Bench bench = new Bench();

  @ParameterizedTest
  @ValueSource(
      strings = {"SET REPLYTIM=30,GRACE=5", "rep = 30 grace=5", "F A,REPLYTIM=30, GRACE=5"})
  void shouldSetSeveralParameters(String typed) throws IOException {
    TestNode node = bench.node("NODE ONE");

    assertThat(node.command(typed).lines())
        .containsExactly("AMH0907I: REPLYTIM=30", "AMH0907I: GRACE=5");
    assertThat(node.runtime.core().limits().grace()).hasSeconds(5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "SET GRACE=1,NC=50;NC belongs on ADARUN",
        "SET GRACE=1,LOOPS=2;edit the deck and restart",
        "SET GRACE=1,REPLYTIME=5;did you mean REPLYTIM?",
        "SET GRACE 5;GRACE needs = and a value",
        "GRACE=1,GRACE=2;GRACE is given twice",
        "GRACE=1,REPLYTIM=0;is outside 1 to 32767",
        "GRACE=1,LOG=LOUD;is none of ON",
        "GRACE=1,SNAPERR=(A111,A112,A113,A114,A115);up to 4 message IDs",
        "PROBE ONE 64513;up to 64512 bytes",
        "FORCE ONE;cannot FORCE itself",
        "VERIFY 0;not an ID",
        "EXPLAIN 12.x;not an ID",
        "LOGTON ALL;not an ID",
        "LOGLON NONE;no link named 'NONE'",
        "SNAP FROB;FROB is not one of BPH",
        "DRAIN NOW;takes only OFF",
        "END NOW;NET0115"
      })
  void shouldRefuseAndChangeNothing(String typed, String cause) throws Exception {
    TestNode node = bench.node("NODE ONE");

    assertThat(node.refusalOf(typed)).contains(cause);
    assertThat(node.attribute("Node", "GRACE")).isEqualTo(10);
    assertThat(node.ends).hasValue(0);
  }

  @Test
  void shouldSayWhatHasNoEffectAndNeverShowAPassword() throws IOException {
    TestNode node = bench.node("NODE ONE");

    assertThat(node.command("SET NID0=Y")).isEqualTo("AMH0907I: NID0=Y, which has no effect");
    assertThat(node.command("SET PASS=HUSH")).isEqualTo("AMH0907I: PASSWORD=********");
    assertThat(node.command("SNAP") + node.log() + node.netprnt)
        .contains("PASSWORD")
        .doesNotContain("HUSH");
  }

  @Test
  void shouldProbeAndVerify() throws IOException {
    Pair nodes = new Pair(bench, "", ",WEIGHT=30");

    assertThat(nodes.edge.command("PROBE 102 64512"))
        .matches(
            """
            NET0136I: PROBE MESSAGE SENT
            NET0135I: PROBE FOR NODE DATA     \\(\\d{4}\\.\\d{3} SEC\\)
            NET0120I: NODE DATA     \\(00102\\) DIST 000030 VIA LINK OUT
            NET0140I: VERSION 1.2.3 \\(2026/01/1.\\)""");
    assertThat(nodes.edge.command("VERIFY 12"))
        .isEqualTo("NET0124I: TARGET 00012 (I-N) ACTIVE ON NODE DATA");
    assertThat(nodes.data.command("VERIFY 12"))
        .isEqualTo("NET0171I Verify target 00012 already active");
    assertThat(nodes.edge.command("VERIFY 181"))
        .startsWith("NET0172I Verify target 00181 not in this Net-Work");
  }

  @Test
  void shouldEndTheWaitForANodeThatIsForcedDown() throws IOException {
    Pair nodes = new Pair(bench, "GRACE=3600", "");
    TestNode far =
        bench.node(
            "ADARUN TARGETID=103",
            "NODE FAR GRACE=3600",
            TestNode.TCPX,
            TestNode.TCPI,
            NodeLinkTest.linkTo(nodes.data.nodePort));
    far.awaitTarget(12);
    Client client = bench.client(far);
    client.outcomeOf(N1);
    eventually(() -> assertThat(nodes.edge.command("D N")).contains("FAR"));

    assertThat(nodes.edge.command("FORCE FAR")).contains("NODE FAR IS FORCED DOWN");

    nodes.target.awaitBackOuts(1);
    far.awaitLog("AMH0302W", "an operator of node EDGE forced node 103 down");
    far.command("CONNECT OUT");
    assertThat(client.outcomeOf(ET)).isEqualTo("148/62");
    assertThat(client.outcomeOf(ET)).isEqualTo("9/9001");
    assertThat(nodes.target.commands).containsExactly(N1);
  }

  @Test
  void shouldDrainNewSessionsAndTransactionsAndLetOpenOnesEnd() throws Exception {
    Pair nodes = new Pair(bench);
    Client remote = bench.client(nodes.edge);
    Client local = bench.client(nodes.data);
    Client reader = bench.client(nodes.data);
    remote.outcomeOf(N1);
    local.outcomeOf(N1);

    assertThat(nodes.data.command("DRAIN")).contains("IS DRAINING", "SESSIONS WITH OPEN WORK: 2");

    assertThat(nodes.data.runtime.health().problems()).hasSize(1);
    assertThat(bench.client(nodes.data).outcomeOf(L1)).isEqualTo("148/3");
    assertThat(bench.client(nodes.edge).outcomeOf(L1)).isEqualTo("148/3");
    assertThat(reader.outcomeOf(L1)).isEqualTo("0");
    assertThat(reader.outcomeOf(N1)).isEqualTo("148/3");
    assertThat(List.of(remote.outcomeOf(N1), remote.outcomeOf(ET))).containsOnly("0");
    assertThat(nodes.data.command("DRAIN")).contains("SESSIONS WITH OPEN WORK: 1");
    assertThat(nodes.data.attribute("Node", "Drain")).isEqualTo("DRAINING");
    assertThat(local.outcomeOf(BT)).isEqualTo("0");
    nodes.data.awaitLog("AMH0191I", "DRAIN IS DONE");

    nodes.data.command("DRAIN OFF");
    assertThat(bench.client(nodes.edge).outcomeOf(N1)).isEqualTo("0");
    assertThat(nodes.data.runtime.health().problems()).isEmpty();
  }

  @Test
  void shouldNotWaitForATransactionThatTheTargetHasEnded() throws Exception {
    Pair nodes = new Pair(bench);
    bench.client(nodes.edge).outcomeOf(N1);
    Client closing = bench.client(nodes.edge);
    assertThat(nodes.edge.command("DRAIN") + nodes.data.command("DRAIN")).doesNotContain("DONE");

    nodes.target.timedOut = true;

    nodes.edge.awaitLog("AMH0191I");
    nodes.data.awaitLog("AMH0191I");
    nodes.data.command("DRAIN OFF");
    assertThat(closing.outcomeOf(CommandCode.CL)).isEqualTo("0");
    assertThat(closing.outcomeOf(CommandCode.OP)).isEqualTo("148/3");
  }

  @Test
  void shouldExplainEachHopAndFilter() throws IOException {
    Pair nodes = new Pair(bench, "", ",WEIGHT=20");
    TestNode far = bench.node("ADARUN TARGETID=103", "NODE FAR", TestNode.TCPI + ",ACCEPTUI=Y");
    nodes.edge.edit(
        Pair.deck(
            "",
            nodes.link() + ",WEIGHT=20",
            NodeLinkTest.linkTo(far.nodePort).replace("OUT", "UP") + ",WEIGHT=5"));
    nodes.edge.command("RELOAD");
    far.awaitTarget(12);
    nodes.data.runtime.core().addFilter(new GuardsFileNine());

    assertThat(far.command("EXPLAIN 12.11").lines())
        .containsExactly(
            "AMH0170I: THE WAY OF A CALL TO 12.11",
            "AMH0171I: 1 NODE FAR: admission takes the call: 0 of NC=200 are running, and REPLYTIM=60",
            "AMH0171I: 1 NODE FAR: target 12 is on node DATA",
            "AMH0171I: 1 NODE FAR: link EDGE (weight 5) carries the call to node EDGE; the distance left is 25",
            "AMH0171I: 2 NODE EDGE: link OUT (weight 20) carries the call to node DATA; the distance left is 20",
            "AMH0171I: 3 NODE DATA: filter Guard of file 9 (EXIT) passes it",
            "AMH0171I: 3 NODE DATA: target 12 answers the call");
    assertThat(far.command("EXPLAIN 12.9")).endsWith("(EXIT) answers 17/0: file 9 is guarded");
    assertThat(far.command("EXPLAIN 77"))
        .endsWith("routing answers 148/1029: no node has target 77");
  }

  private static final class GuardsFileNine implements Filter {
    @Override
    public String title() {
      return "Guard of file 9";
    }

    @Override
    public Stage stage() {
      return Stage.EXIT;
    }

    @Override
    public void onCall(Call call) {
      call.proceed();
    }

    @Override
    public Forecast explain(int target, int file) {
      return file == 9
          ? Forecast.refuses(new Failure(17, 0, "file 9 is guarded"))
          : Forecast.takes("passes it");
    }
  }

  @Test
  void shouldListAServersOwnErrorWithoutOurMeaning() throws IOException {
    FakeServer server = bench.keep(new FakeServer());
    TestNode node = bench.node("NODE ONE", TestNode.TCPX, "DATABASE 12 URL=" + server.url());
    server.onNext(
        "L1",
        reply -> {
          reply
              .bytes()
              .putShort(Frame.SUBCODE_FOR_GO, (short) 1029)
              .putShort(Frame.SUBCODE_FOR_NODE, (short) 1029);
          return FakeServer.response(148).apply(reply);
        });
    Client client = bench.client(node);

    assertThat(client.outcomeOf(L1)).isEqualTo("148/1029");
    client.outcomeOf(client.request(L1).file(77, 1));

    assertThat(node.command("D ERRORS").lines())
        .satisfiesExactly(
            own ->
                assertThat(own)
                    .contains("148/1029 for target 12 to " + client.address())
                    .endsWith("the target's own answer to L1 on file 11"),
            ours -> assertThat(ours).endsWith("no node has target 77"));
  }

  @Test
  void shouldNotifyOfLinksAndTargets() throws Exception {
    Pair nodes = new Pair(bench);
    List<String> ofNode = new CopyOnWriteArrayList<>();
    List<String> ofLink = new CopyOnWriteArrayList<>();
    nodes.edge.awaitLink("OUT", "ACTIVE");
    nodes.edge.mbeans.addNotificationListener(
        new ObjectName("adamesh:type=Node"),
        (news, none) -> ofNode.add(news.getType() + " " + news.getMessage()),
        null,
        null);
    nodes.edge.mbeans.addNotificationListener(
        new ObjectName("adamesh:type=Link,name=OUT"),
        (news, none) -> ofLink.add(news.getMessage()),
        null,
        null);

    nodes.edge.command("DISABLE OUT");
    nodes.edge.command("CONNECT OUT");

    eventually(
        () ->
            assertThat(ofLink)
                .containsSubsequence(
                    "LINK OUT IS DISABLED", "LINK OUT IS CONNECTING", "LINK OUT IS ACTIVE"));
    eventually(
        () ->
            assertThat(ofNode)
                .contains("adamesh.link.state LINK OUT IS DISABLED")
                .containsSubsequence(
                    "adamesh.target.inactive TARGET 00012 IS NO LONGER ACTIVE ON NODE DATA",
                    "adamesh.target.active TARGET 00012 IS ACTIVE ON NODE DATA"));
  }

  @Test
  void shouldListServersBundlesAndBufferPools() throws IOException {
    Pair nodes = new Pair(bench);
    Registration server = nodes.data.runtime.core().addServer(12, "PAYSRV");

    eventually(
        () ->
            assertThat(nodes.edge.command("D C"))
                .startsWith("NETQ002I: Csi Server PAYSRV Act Targ(00012) Srv(00001)\nNETQ004I"));
    server.close();
    eventually(() -> assertThat(nodes.edge.command("D C")).startsWith("NETQ004I"));
    assertThat(nodes.edge.command("D Z"))
        .matches("NET0037I: io.adamesh.node \\(2026/01/1. SM=1.2.3\\) ZAP LEVEL 0000");
    assertThat(nodes.edge.command("D STATS"))
        .contains("CallsResent", "NETB001I", "NETB008I: Req =(", "NETB009I", "NETB013I");
  }

  @Test
  void shouldRefuseSetWithoutAParameter() throws IOException {
    TestNode node = bench.node("NODE ONE");

    assertThatThrownBy(() -> node.command("SET ,,")).hasMessageContaining("parameter=value");
  }

  @Test
  void shouldAnswerOrRefuseAnyText() throws IOException {
    TestNode node =
        bench.node("NODE ONE DEFINE=Y", TestNode.TCPX, "LINK A TCPX INETADDR=(127.0.0.9)");
    long seed = Long.getLong("adamesh.seed", 1);
    Random random = new Random(seed);
    List<String> starts =
        List.of(
            "SET",
            "TCPX A",
            "TCPX # ALTER",
            "DEFINE LINK",
            "LOGLON",
            "LOGTOFF",
            "SNAP",
            "EXPLAIN",
            "PROBE",
            "D",
            "SUSPEND",
            "VERIFY");
    List<String> pieces =
        List.of(
            " ", " ", ",", "=", "(", ")", "'", "*", ".", "\n", "1", "A", "ONE", "LIKE", "TCPX",
            "TRON", "SNAPERR", "STATINT", "SHOW", "ALTER");
    for (int round = 0; round < 1500; round++) {
      String typed =
          starts.get(random.nextInt(starts.size()))
              + " "
              + random
                  .ints(random.nextInt(7), 0, pieces.size())
                  .mapToObj(pieces::get)
                  .collect(Collectors.joining());
      try {
        assertThat(node.command(typed)).as("seed %d: %s", seed, typed).isNotEmpty();
      } catch (IllegalArgumentException refusal) {
        assertThat(refusal).as("seed %d: %s", seed, typed).hasMessageNotContaining("AMH0904E");
      }
    }
  }
}
