package io.adamesh.itests.wire;

import static io.adamesh.api.call.CommandCode.BT;
import static io.adamesh.api.call.CommandCode.CL;
import static io.adamesh.api.call.CommandCode.ET;
import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.LF;
import static io.adamesh.api.call.CommandCode.N1;
import static io.adamesh.api.call.CommandCode.OP;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.adatcp.client.AdatcpClient;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the vendor's clients do that a tidy client would not. */
class ClientQuirksTest {
  @RegisterExtension final Bench bench = new Bench();
  private TestNode node;
  private FakeTarget target;

  @BeforeEach
  void startNode() throws IOException {
    node = bench.node("NODE EDGE LOOPS=2", TestNode.TCPX);
    target = node.addTarget(12);
  }

  @Test
  void shouldAnswerTwoConnectRequestsAlikeAndKeepOneSession() throws IOException {
    Client client = bench.socket(node.clientPort);
    client.send(client.connectRequest(), client.connectRequest());
    Frame first = client.receive();
    Frame second = client.receive();

    assertThat(first.length()).isEqualTo(112);
    assertThat(first.text(Frame.DATABASE_KIND, 1)).isEqualTo("C");
    assertThat(second).isEqualTo(first);
    assertThat(client.call(client.request(OP)).connectionId()).isEqualTo(first.connectionId());
    client.send(client.connectRequest());
    assertThat(client.receive()).isEqualTo(first);
    assertThat(client.outcomeOf(N1)).isEqualTo("0");
    assertThat(target.callers).hasSize(1);
  }

  @Test
  void shouldRunCallsInTurnThatCameBeforeTheReplyToBackOut() throws IOException {
    Client client = bench.client(node);
    Frame[] calls = {
      client.frame(client.slow(BT)), client.frame(client.request(N1)),
      client.frame(client.request(ET)), client.frame(client.request(CL))
    };
    client.send(calls);
    target.awaitSlowCalls(1);
    assertThat(target.commands).containsExactly(BT);

    target.answerSlowCall();

    for (Frame call : calls) {
      assertThat(client.replyTo(call).outcome()).isEqualTo("0");
    }
    assertThat(client.outcomeOf(OP)).isEqualTo("0");
    assertThat(target.commands).containsExactly(BT, N1, ET, CL, OP);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 12})
  void shouldRouteToTheDefaultDatabaseAndReturnTheIdAsItCame(int id) throws IOException {
    Client client = bench.client(node);
    Frame reply = client.call(client.request(LF).file(id, 11));
    assertThat(reply.databaseId()).isEqualTo(id);
    assertThat(target.commands).containsExactly(LF);
  }

  @Test
  void shouldPreferARealDatabaseOneButNeverSwitchASessionToIt() throws IOException {
    Client early = bench.client(node);
    early.call(early.request(N1).file(1, 11));
    FakeTarget one = node.addTarget(1);
    Client late = bench.client(node);

    early.call(early.request(ET).file(1, 0));
    late.call(late.request(L1).file(1, 11));

    assertThat(target.commands).containsExactly(N1, ET);
    assertThat(one.commands).containsExactly(L1);
  }

  @Test
  void shouldAnswerADisconnectWith48BytesAndBackOut() throws IOException {
    Client client = bench.client(node);
    client.outcomeOf(N1);
    client.send(Frame.blank(Frame.DISCONNECT_REQUEST, 48));
    Frame reply = client.receive();

    assertThat(reply.type()).isEqualTo(Frame.DISCONNECT_REPLY);
    assertThat(reply.length()).isEqualTo(48);
    target.awaitBackOuts(1);
    assertThat(client.outcomeOf(ET)).isEqualTo("149/1039");
  }

  @Test
  void shouldFrameANodeListRequestByItsOuterLength() throws IOException {
    Client client = bench.client(node);
    Frame request = client.frame(client.request(OP)).resized(Frame.ACBX);
    request.bytes().putInt(Frame.INNER_LENGTH, 65560).putInt(Frame.DATA_TYPE, 3);
    client.send(request);

    assertThat(client.receive().bytes().getInt(Frame.DATA_TYPE)).isEqualTo(5);
    assertThat(client.outcomeOf(OP)).isEqualTo("0");
  }

  @Test
  void shouldDropSurplusBytes() throws IOException {
    Client client = bench.client(node);
    Frame exact = client.frame(client.store(new byte[] {1, 2, 3}));
    client.send(exact.resized(exact.length() + 77));

    assertThat(client.replyTo(exact).content()).containsExactly(1, 2, 3);
    assertThat(target.lastFrameBytes).hasValue(exact.length());
  }

  @Test
  void shouldIgnoreTheResponseFieldOfARequest() throws IOException {
    Client client = bench.client(node);
    assertThat(client.outcomeOf(client.request(L1).set(Acbx.RESPONSE, 148))).isEqualTo("0");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void shouldServeABigEndianClient(boolean ebcdic) throws IOException {
    Architecture big =
        new Architecture(/* bigEndian= */ true, ebcdic, Architecture.IEEE, "ISO-8859-1");
    Client client = bench.client(node, big);

    assertThat(client.call(client.store(new byte[] {7, 8})).content()).containsExactly(7, 8);
    assertThat(client.outcomeOf(client.request(L1).file(13, 1))).isEqualTo("148/1029");
    assertThat(target.commands).containsExactly(N1);
    assertThat(target.callers.get(0).architecture()).isEqualTo(big);
  }

  @Test
  void shouldKeepClientsOfOneIdentityApartAndBackOutOneThatVanishes() throws IOException {
    Client staying = bench.client(node);
    Client leaving = bench.client(node);
    staying.outcomeOf(N1);
    leaving.start(leaving.slow(N1));
    target.awaitSlowCalls(1);

    leaving.close();

    target.awaitBackOuts(1);
    assertThat(staying.outcomeOf(ET)).isEqualTo("0");
    assertThat(target.callers).hasSize(2);
  }

  @Test
  void shouldServeTheJavaClient() throws IOException {
    try (AdatcpClient client = AdatcpClient.connect("127.0.0.1", node.clientPort, Bench.PATIENCE)) {
      Message reply = client.call(RequestBuilder.of(N1).input('F', "AA.").input('R', "Ada"));
      assertThat(reply.bufferBytes(reply.findBuffer('R', 0))).asString(US_ASCII).isEqualTo("Ada");
    }
  }

  @Test
  void shouldAnswerMoreCallsThanMayWaitAfterTheClientClosedItsSendingSide() throws IOException {
    Client client = bench.client(node);
    Frame slow = client.frame(client.slow(N1));
    Frame commit = client.frame(client.request(ET));
    client.send(slow, commit, commit, commit);
    client.endOutput();
    target.awaitSlowCalls(1);
    awaitLoopsTurn();

    target.answerSlowCall();

    for (Frame request : List.of(slow, commit, commit, commit)) {
      assertThat(client.replyTo(request).outcome()).isEqualTo("0");
    }
    assertThat(client.rest()).isEmpty();
  }

  @Test
  void shouldSendALargeReplyToAClientThatClosedItsSendingSide() throws IOException {
    Client client = bench.client(node);
    Frame read = client.start(client.slow(L1).input('F', "AA.").output('R', 8 << 20));
    client.endOutput();
    target.awaitSlowCalls(1);
    awaitLoopsTurn();

    target.answerSlowCall();

    assertThat(client.replyTo(read).content()).hasSize(8 << 20);
  }

  /** Clients are given to the loops in turn, and each loop has then seen what came before. */
  private void awaitLoopsTurn() throws IOException {
    for (int loop = 0; loop < 2; loop++) {
      assertThat(bench.client(node).outcomeOf(N1)).isEqualTo("0");
    }
  }

  @Test
  void shouldAnswerWhatAClientSentBeforeItClosedItsSendingSide() throws IOException {
    Client client = bench.client(node);
    Frame store = client.frame(client.slow(N1));
    Frame commit = client.frame(client.request(ET));
    client.send(store, commit);
    client.endOutput();
    target.awaitSlowCalls(1);

    target.answerSlowCall();

    assertThat(client.replyTo(store).outcome()).isEqualTo("0");
    assertThat(client.replyTo(commit).outcome()).isEqualTo("0");
    assertThat(client.rest()).isEmpty();
  }
}
