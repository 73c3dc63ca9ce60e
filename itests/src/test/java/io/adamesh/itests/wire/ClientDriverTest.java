package io.adamesh.itests.wire;

import static io.adamesh.api.call.CommandCode.ET;
import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.N1;
import static io.adamesh.api.call.CommandCode.OP;
import static io.adamesh.itests.wire.Bench.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Identity;
import io.adamesh.api.driver.Link;
import java.io.IOException;
import java.net.ServerSocket;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whom DRIVER TCPX admits, and how it starts and stops. */
class ClientDriverTest {
  @RegisterExtension final Bench bench = new Bench();
  private FakeTarget target;

  private TestNode start(String... statements) throws IOException {
    TestNode node = bench.node(statements);
    target = node.addTarget(12);
    return node;
  }

  @Test
  void shouldRefuseAStrangerWithAcceptuiN() throws IOException {
    TestNode node =
        start("NODE EDGE", TestNode.TCPX + ",ACCEPTUI=N", "LINK OTHER TCPX INETADDR=(127.0.0.2)");
    assertThat(bench.client(node).outcomeOf(OP)).isEqualTo("200/9007");
    assertThat(target.commands).isEmpty();
    node.awaitLog("ACCEPTUI=N");
  }

  @Test
  void shouldAdmitTheHostOfALinkWithAcceptuiN() throws IOException {
    TestNode node =
        start("NODE EDGE", TestNode.TCPX + ",ACCEPTUI=N", "LINK HERE TCPX INETADDR=(127.0.0.1)");
    assertThat(bench.client(node).outcomeOf(OP)).isEqualTo("0");
    assertThat(target.callers.get(0).link()).isEqualTo("HERE");
    assertThat(target.callers.get(0).identity().proof()).isEqualTo(Identity.Proof.ADDRESS);
  }

  @Test
  void shouldAdmitOneConnectionAtATimeWithMultsessN() throws IOException {
    TestNode node = start("NODE EDGE", TestNode.TCPX + ",MULTSESS=N");
    Client first = bench.client(node);
    assertThat(bench.client(node).outcomeOf(OP)).isEqualTo("200/9007");
    assertThat(first.outcomeOf(OP)).isEqualTo("0");

    first.close();
    target.awaitBackOuts(1);

    assertThat(bench.client(node).outcomeOf(OP)).isEqualTo("0");
  }

  @Test
  void shouldCountOnlyAdmittedClientsForMaxsess() throws IOException {
    TestNode node = start("NODE EDGE MAXSESS=1", TestNode.TCPX);
    Client first = bench.client(node);
    assertThat(bench.client(node).outcomeOf(OP)).isEqualTo("148/1027");
    assertThat(first.outcomeOf(OP)).isEqualTo("0");

    first.close();
    target.awaitBackOuts(1);

    assertThat(bench.client(node).outcomeOf(OP)).isEqualTo("0");
  }

  @Test
  void shouldGiveAStrangerTheValuesOfTheModelLink() throws IOException {
    TestNode node = start("NODE EDGE", TestNode.TCPX, "LINK MODEL TCPX ENCODING=UTF-8");
    bench.client(node).outcomeOf(OP);
    assertThat(target.callers.get(0).architecture().encoding()).isEqualTo("UTF-8");
    assertThat(node.links()).extracting(Link::name).containsExactly("MODEL", "TCPX.7F000001");
  }

  @ParameterizedTest
  @ValueSource(strings = {"LINK MODEL TCPX SAF=Y", "LINK HERE TCPX INETADDR=(127.0.0.1),SAF=Y"})
  void shouldRefuseEveryCallWithSafAndNoSecurityFilter(String link) throws IOException {
    assertThat(bench.client(start("NODE EDGE", TestNode.TCPX, link)).outcomeOf(L1))
        .isEqualTo("200/5");
    assertThat(target.commands).isEmpty();
  }

  @Test
  void shouldNameAPortInUseAndTakeItWhenItIsFree() throws IOException {
    ServerSocket squatter = bench.keep(new ServerSocket(0, 1, Bench.LOOPBACK));
    int port = squatter.getLocalPort();
    TestNode node =
        bench.keep(new TestNode("NODE EDGE", "DRIVER TCPX SERVERID=" + port + ",RESTART=(1,0)"));
    node.awaitLog("AMH0131E", "text.deck:2", "DRIVER TCPX", "port " + port);
    eventually(
        () ->
            assertThat(node.runtime.health().problems())
                .singleElement()
                .asString()
                .contains("" + port));

    squatter.close();

    eventually(() -> assertThat(node.runtime.health().problems()).isEmpty());
    assertThat(bench.socket(port).outcomeOf(OP)).isEqualTo("149/1039");
  }

  @Test
  void shouldAnswerEveryCallWhenItStopsAndServeAgainAfterwards() throws Exception {
    TestNode node = start("NODE EDGE", TestNode.TCPX);
    Client finishing = bench.client(node);
    Client stuck = bench.client(node);
    Client idle = bench.client(node);
    Frame running = finishing.frame(finishing.slow(N1));
    Frame waiting = finishing.frame(finishing.request(ET));
    finishing.send(running, waiting, Frame.blank(77, 300));
    target.awaitSlowCalls(1);
    Frame endless = stuck.start(stuck.slow(N1));
    target.awaitSlowCalls(2);

    CompletableFuture<Void> stopped = CompletableFuture.runAsync(node::stopTcpx);
    assertThat(idle.rest()).isEmpty();
    assertThat(stuck.replyTo(endless).outcome()).isEqualTo("149/1038");
    assertThat(finishing.replyTo(running).outcome()).isEqualTo("149/1038");
    assertThat(finishing.replyTo(waiting).outcome()).isEqualTo("148/3");
    assertThat(finishing.rest()).isEmpty();
    stopped.get();

    target.awaitBackOuts(2);
    assertThat(target.commands).containsExactly(N1, N1);
    node.startTcpx();
    eventually(() -> assertThat(node.runtime.health().problems()).isEmpty());
    assertThat(bench.client(node).outcomeOf(L1)).isEqualTo("0");
  }

  @Test
  void shouldLetARunningCallFinishWhenItsLinkIsDisconnected() throws IOException {
    TestNode node = start("NODE EDGE", TestNode.TCPX);
    Client client = bench.client(node);
    Frame commit = client.start(client.slow(ET));
    target.awaitSlowCalls(1);

    node.links().get(0).disconnect();
    target.answerSlowCall();

    assertThat(client.replyTo(commit).outcome()).isEqualTo("0");
    assertThat(client.rest()).isEmpty();
  }
}
