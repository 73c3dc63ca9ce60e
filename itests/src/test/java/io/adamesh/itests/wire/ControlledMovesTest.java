package io.adamesh.itests.wire;

import static io.adamesh.itests.wire.Bench.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.adatcp.client.AdatcpClient;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Identity;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.itests.support.Relay;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Sessions that may move, under a real coordinator's retry and idle limit. */
class ControlledMovesTest {
  @RegisterExtension final Bench bench = new Bench();
  private CoordinatedNode cor;
  private FakeTarget target;
  private Relay relay;

  private void start(String control) throws IOException {
    TestNode data =
        bench.node("ADARUN TARGETID=102", "NODE DATA GRACE=1", TestNode.TCPI + ",ACCEPTUI=Y");
    target = data.addTarget(12);
    relay = bench.keep(new Relay()).leadsTo(data.nodePort);
    cor =
        new CoordinatedNode(
            bench,
            "",
            Pair.deck(
                "GRACE=1",
                NodeLinkTest.linkTo(relay.port()) + ",RESTART=(1,0)",
                "CONTROL BATCH.*DEFAULT DTR=Y," + control));
    bench.keep(new GroupMember(cor.node)).serve(cor);
    cor.node.awaitTarget(12);
  }

  private AdatcpClient connect() throws IOException {
    return bench.keep(
        AdatcpClient.connect(
            new InetSocketAddress(Bench.LOOPBACK, cor.node.clientPort),
            Bench.PATIENCE,
            new Identity("ANNA", "DESK", 7, 0, Identity.Proof.CLAIMED),
            Architecture.LITTLE_ASCII));
  }

  private static String outcome(AdatcpClient client, CommandCode command) throws IOException {
    Message reply =
        client.call(RequestBuilder.of(command).file(12, 11).set(Acbx.ADDITIONS_1, "ETID"));
    return reply.response() + "/" + reply.subcode();
  }

  @Test
  void shouldNotOpenAgainOverATransactionThatWasKept() throws Exception {
    start("RETRY=(148,0,30,1)");
    AdatcpClient client = connect();
    assertThat(outcome(client, CommandCode.OP)).isEqualTo("0/0");
    assertThat(outcome(client, CommandCode.E1)).isEqualTo("0/0");
    relay.breakDown();
    eventually(() -> assertThat(cor.node.runtime.core().supervision().targets()).isEmpty());

    FutureTask<String> commit = new FutureTask<>(() -> outcome(client, CommandCode.ET));
    new Thread(commit).start();
    cor.node.awaitLog("COR030I", "RETRY ACTIVE");
    relay.mend();

    assertThat(commit.get()).isEqualTo("0/0");
    assertThat(target.commands).containsExactly(CommandCode.OP, CommandCode.E1, CommandCode.ET);
  }

  @Test
  void shouldSayThatTheSessionWasIdleAfterItHasMoved() throws Exception {
    start("IDLE=1");
    assertThat(outcome(connect(), CommandCode.E1)).isEqualTo("0/0");
    target.awaitBackOuts(1);

    assertThat(outcome(connect(), CommandCode.ET)).isEqualTo("9/79");
  }

  @Test
  void shouldNeitherRetryNorTimeOutAConnectionThatHasLostItsSession() throws Exception {
    start("RETRY=(148,0,1,3600)");
    AdatcpClient old = connect();
    assertThat(outcome(old, CommandCode.E1)).isEqualTo("0/0");
    assertThat(outcome(connect(), CommandCode.E1)).isEqualTo("0/0");
    assertThat(outcome(old, CommandCode.L1)).isEqualTo("148/9020");
    assertThat(cor.command("D SESSIONS")).containsOnlyOnce("moved");

    cor.command("MODIFY CONTROL BATCH.*DEFAULT IDLE=1");
    target.awaitBackOuts(1);
    assertThat(outcome(old, CommandCode.L1)).isEqualTo("148/9020");
    assertThat(cor.count("SessionsTimedOut")).isEqualTo(1);
  }
}
