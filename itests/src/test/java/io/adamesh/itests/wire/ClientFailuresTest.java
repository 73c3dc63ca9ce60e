package io.adamesh.itests.wire;

import static io.adamesh.api.call.CommandCode.BT;
import static io.adamesh.api.call.CommandCode.ET;
import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.N1;
import static io.adamesh.api.call.CommandCode.OP;
import static io.adamesh.itests.wire.Bench.eventually;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each failure is a whole reply, which {@link Client#replyTo} checks, unless framing is broken. */
class ClientFailuresTest {
  private static final int LIMIT = 65536;

  @RegisterExtension final Bench bench = new Bench();
  private TestNode node;
  private FakeTarget target;

  private Client start(String... statements) throws IOException {
    node = bench.node(TestNode.TCPX, String.join("\n", statements));
    target = node.addTarget(12);
    return bench.client(node);
  }

  @Test
  void shouldAnswer148ForAnUnknownOrStoppedDatabase() throws IOException {
    Client client = start("NODE EDGE");
    node.runtime.core().addTarget(new FakeTarget(13)).close();

    assertThat(client.outcomeOf(client.store(new byte[9]).file(99, 1))).isEqualTo("148/1029");
    assertThat(client.outcomeOf(client.request(L1).file(-1, 1))).isEqualTo("148/1029");
    assertThat(client.outcomeOf(client.request(L1).file(13, 1))).isEqualTo("148/1030");
    node.awaitLog("148/1029", "target 99", client.address());
  }

  @Test
  void shouldAnswer149ToACallBeforeAnyConnectRequest() throws IOException {
    start("NODE EDGE");
    assertThat(bench.socket(node.clientPort).outcomeOf(N1)).isEqualTo("149/1039");
    assertThat(target.commands).isEmpty();
  }

  @Test
  void shouldServeAClientThatSpeaksLateAndCloseOneThatStopsInItsConnectRequest()
      throws IOException {
    start("NODE EDGE RECVTIME=1");
    Client late = bench.socket(node.clientPort);
    // Two in a row, so that twice RECVTIME has passed.
    for (int i = 0; i < 2; i++) {
      Client stalled = bench.socket(node.clientPort);
      stalled.send(new byte[] {'A', 'D', 'A'});
      assertThat(stalled.rest()).isEmpty();
    }
    late.send(late.connectRequest());
    late.receive();
    assertThat(late.outcomeOf(N1)).isEqualTo("0");
  }

  @Test
  void shouldCloseAClientThatCallsAndNeverConnects() throws IOException {
    start("NODE EDGE RECVTIME=1");
    Client client = bench.socket(node.clientPort);
    assertThat(client.outcomeOf(N1)).isEqualTo("149/1039");
    assertThat(client.rest()).isEmpty();
    node.awaitLog("no ConnectRequest came within RECVTIME=1");
  }

  @Test
  void shouldAnswer151WhileNcCallsRun() throws IOException {
    Client late = start("ADARUN NC=20", "NODE EDGE LOOPS=3");
    for (int i = 0; i < 20; i++) {
      Client client = bench.client(node);
      client.start(client.slow(L1));
    }
    target.awaitSlowCalls(20);

    assertThat(late.outcomeOf(L1)).isEqualTo("151/0");
    target.answerSlowCall();
    eventually(() -> assertThat(late.outcomeOf(L1)).isEqualTo("0"));
  }

  @Test
  void shouldAnswer152AboveLu() throws IOException {
    Client client = start("ADARUN LU=4000", "NODE EDGE");
    assertThat(client.outcomeOf(client.request(L1).output('R', 4001))).isEqualTo("152/0");
    assertThat(client.outcomeOf(client.request(L1).output('R', 4000))).isEqualTo("0");
  }

  @Test
  void shouldAnswer224AndThen9AfterReplytim() throws IOException {
    Client client = start("NODE EDGE REPLYTIM=1");
    client.outcomeOf(N1);

    assertThat(client.outcomeOf(client.slow(L1).output('R', 8))).isEqualTo("224/0");
    assertThat(target.backedOut).hasValue(1);
    assertThat(client.outcomeOf(ET)).isEqualTo("9/9001");
    assertThat(client.outcomeOf(OP)).isEqualTo("0");
  }

  @Test
  void shouldAnswer253ToBuffersThatDoNotFit() throws IOException {
    Client client = start("NODE EDGE");
    Frame whole = client.frame(client.store(new byte[10]));
    Frame tooMany = whole.resized(whole.length());
    tooMany.bytes().putInt(Frame.BUFFER_COUNT, -1);
    client.send(whole.resized(whole.length() - 1), tooMany);

    assertThat(client.replyTo(whole).outcome()).isEqualTo("253/20");
    assertThat(client.receive().outcome()).isEqualTo("253/18");
    assertThat(client.outcomeOf(client.request(N1).buffer('R', 1, new byte[2])))
        .isEqualTo("253/20");
    assertThat(target.commands).isEmpty();
  }

  static Stream<byte[]> brokenFrames() {
    Frame tooShort = Frame.blank(Frame.DATA_REQUEST, 40);
    tooShort.header().putInt(Frame.LENGTH, 39);
    Frame endless = Frame.blank(Frame.DATA_REQUEST, 40);
    endless.header().putInt(Frame.LENGTH, -1);
    return Stream.concat(
        Stream.of("GET / HTTP/1.1\r\n".getBytes(US_ASCII), "ADATCP02".getBytes(US_ASCII)),
        Stream.of(
                tooShort,
                endless,
                Frame.blank(77, 48),
                Frame.blank(Frame.DATA_REPLY, 256),
                Frame.blank(Frame.DATA_REQUEST, 64),
                Frame.blank(Frame.CONNECT_REQUEST, 60),
                Frame.blank(Frame.CONNECT_REQUEST, 112))
            .map(frame -> frame.bytes().array()));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("brokenFrames")
  void shouldCloseOnlyTheConnectionWhoseFramingIsBroken(byte[] broken) throws IOException {
    Client other = start("NODE EDGE");
    Client faulty = bench.client(node);
    faulty.outcomeOf(N1);

    faulty.send(broken);

    assertThat(faulty.rest()).isEmpty();
    node.awaitLog("AMH0201W", faulty.address());
    target.awaitBackOuts(1);
    assertThat(other.outcomeOf(L1)).isEqualTo("0");
  }

  @Test
  void shouldNotRunACommitThatFollowsABrokenFrame() throws IOException {
    Client client = start("NODE EDGE");
    client.send(
        client.frame(client.request(N1)), Frame.blank(77, 48), client.frame(client.request(ET)));
    target.awaitBackOuts(1);
    assertThat(target.commands).containsExactly(N1);
  }

  @Test
  void shouldCarryAFrameAtTheLimitAndAnswer152ToOneAbove() throws IOException {
    Client client = start("NODE EDGE MAXFRAME=64K");
    int room = LIMIT - client.frame(client.store(new byte[0])).length();

    assertThat(client.outcomeOf(client.store(new byte[room]))).isEqualTo("0");
    assertThat(client.outcomeOf(client.store(new byte[room + 1]))).isEqualTo("152/0");
    assertThat(client.outcomeOf(client.store(new byte[5_000_000]))).isEqualTo("152/0");
    assertThat(client.outcomeOf(ET)).isEqualTo("0");
    assertThat(target.commands).containsExactly(N1, ET);
    node.awaitLog("MAXFRAME=65536", client.address());
  }

  @Test
  void shouldAnswer152InItsTurnToALargeFrameThatComesInPiecesBehindACall() throws IOException {
    Client client = start("NODE EDGE MAXFRAME=64K");
    Frame backOut = client.frame(client.slow(BT));
    Frame large = client.frame(client.store(new byte[LIMIT]));
    ByteBuffer both = ByteBuffer.allocate(backOut.length() + large.length());
    byte[] bytes = both.put(backOut.bytes().array()).put(large.bytes().array()).array();
    int split = backOut.length() + Frame.HEADER_BYTES;

    client.send(Arrays.copyOf(bytes, split));
    target.awaitSlowCalls(1);
    client.send(Arrays.copyOfRange(bytes, split, bytes.length));
    target.answerSlowCall();

    assertThat(client.replyTo(backOut).outcome()).isEqualTo("0");
    assertThat(client.replyTo(large).outcome()).isEqualTo("152/0");
    assertThat(client.outcomeOf(L1)).isEqualTo("0");
  }

  @Test
  void shouldStopServingAndThenDropAClientThatNeverReads() throws IOException {
    Client deaf = start("NODE EDGE", "LINK MODEL TCPX SENDTIME=1");
    Frame[] calls = new Frame[100];
    Arrays.fill(calls, deaf.frame(deaf.request(L1).output('R', 1_000_000)));
    deaf.send(calls);

    node.awaitLog("AMH0201W", deaf.address(), "SENDTIME=1");
    target.awaitBackOuts(1);
    assertThat(target.commands).hasSizeLessThan(calls.length / 2);
    assertThat(bench.client(node).outcomeOf(L1)).isEqualTo("0");
  }

  @Test
  void shouldServeAllCallsOfAClientThatReadsLate() throws IOException {
    Client client = start("NODE EDGE");
    Frame[] calls = new Frame[30];
    Arrays.fill(calls, client.frame(client.request(L1).output('R', 1_000_000)));
    client.send(calls);
    for (Frame call : calls) {
      assertThat(client.replyTo(call).content()).hasSize(1_000_000);
    }
  }
}
