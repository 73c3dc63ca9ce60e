package io.adamesh.itests.wire;

import static io.adamesh.api.call.CommandCode.BT;
import static io.adamesh.api.call.CommandCode.CL;
import static io.adamesh.api.call.CommandCode.ET;
import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.N1;
import static io.adamesh.api.call.CommandCode.OP;
import static io.adamesh.itests.wire.Bench.eventually;
import static io.adamesh.itests.wire.FakeServer.CLOSED;
import static io.adamesh.itests.wire.FakeServer.CONNECT;
import static io.adamesh.itests.wire.FakeServer.DISCONNECT;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Architecture;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The gateway as the client of a server. */
class GatewayTest {
  @RegisterExtension final Bench bench = new Bench();
  private FakeServer server;
  private TestNode node;

  @BeforeEach
  void startServer() throws IOException {
    server = bench.keep(new FakeServer());
  }

  private Client start(String parameters) throws IOException {
    node = bench.node("NODE EDGE LOOPS=2", TestNode.TCPX, "DATABASE 12 " + parameters);
    return bench.client(node);
  }

  private Client start() throws IOException {
    return start("URL=" + server.url());
  }

  @Test
  void shouldGiveEachSessionASocketAndAnIdentityOfItsOwn() throws IOException {
    start().outcomeOf(OP);
    bench.client(node).outcomeOf(OP);

    server.awaitEvents(CONNECT, "OP", CONNECT, "OP");
    Frame first = server.frames.get(0);
    assertThat(first.text(72, 16)).as("user and node").isEqualTo("ADAMESH EDGE    ");
    assertThat(first.header().getInt(92)).as("DBID").isZero();
    assertThat(first.header().getLong(96))
        .as("timestamp")
        .isNotEqualTo(server.frames.get(2).header().getLong(96));
  }

  @Test
  void shouldPassOnTheClientsNamesAndByteOrder() throws IOException {
    start();
    Architecture big =
        new Architecture(
            /* bigEndian= */ true, /* ebcdic= */ false, Architecture.IEEE, "ISO-8859-1");
    Client client = bench.keep(new Client(node.clientPort, big));
    Frame connect = client.connectRequest();
    connect.bytes().put(72, "ada     desk7   ".getBytes(US_ASCII));
    client.send(connect);
    client.receive();

    assertThat(client.outcomeOf(N1)).isEqualTo("0");
    client.close();

    server.awaitEvents(CONNECT, "N1", "BT", "CL", DISCONNECT, CLOSED);
    assertThat(server.frames.get(0).text(72, 16)).isEqualTo("ada     desk7   ");
    assertThat(server.frames.subList(1, 4))
        .allMatch(
            frame -> frame.bytes().order() == ByteOrder.BIG_ENDIAN && frame.databaseId() == 12);
  }

  @Test
  void shouldReplaceIdsBothWaysAndLeaveBuffersAsTheyAre() throws IOException {
    Client client = start("URL=" + server.url() + ",REMOTEID=24");
    Frame sent =
        client.start(
            client
                .request(N1)
                .file(0, 11)
                .input('Z', "z")
                .input('R', "r")
                .input('U', "u")
                .input('F', "f"));
    Frame reply = client.replyTo(sent);

    Frame seen = server.frames.get(1);
    assertThat(seen.databaseId()).isEqualTo(24);
    assertThat(seen.header().getLong(Frame.CONNECTION_ID)).isEqualTo(FakeServer.CONNECTION_ID);
    assertThat(seen.bytes().position(Frame.ABDS)).isEqualTo(sent.bytes().position(Frame.ABDS));
    assertThat(reply.header().getLong(Frame.CONNECTION_ID)).isNotEqualTo(FakeServer.CONNECTION_ID);
    assertThat(reply.text(Frame.DATABASE_KIND, 1)).isNotEqualTo("G");
    assertThat(reply.content()).asString(US_ASCII).isEqualTo("zruf");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 9})
  void shouldBackOutThenCloseThenDisconnectWhenTheClientVanishes(int response) throws IOException {
    Client client = start("URL=" + server.url() + ",REMOTEID=24");
    server.onNext("BT", FakeServer.response(response));
    client.outcomeOf(N1);
    client.close();

    server.awaitEvents(CONNECT, "N1", "BT", "CL", DISCONNECT, CLOSED);
    assertThat(server.frames.subList(1, 4)).allMatch(frame -> frame.databaseId() == 24);
  }

  @ParameterizedTest
  @ValueSource(ints = {22, 148, 151})
  void shouldNeverCloseAfterABackOutThatFailed(int response) throws IOException {
    Client client = start();
    server.onNext("BT", FakeServer.response(response));
    client.outcomeOf(N1);
    client.close();
    server.awaitEvents(CONNECT, "N1", "BT", DISCONNECT, CLOSED);
  }

  @ParameterizedTest
  @ValueSource(ints = {Frame.DATA_ERROR, Frame.DATA_REPLY, 77})
  void shouldNeverCloseAfterABackOutAnsweredWithNoControlBlock(int type) throws IOException {
    Client client = start();
    server.onNext("BT", reply -> Frame.blank(type, 64));
    client.outcomeOf(N1);
    client.close();
    server.awaitEvents(CONNECT, "N1", "BT", CLOSED);
  }

  @Test
  void shouldOnlyDisconnectAfterTheClientsOwnClose() throws IOException {
    Client client = start();
    client.outcomeOf(CL);
    client.close();
    server.awaitEvents(CONNECT, "CL", DISCONNECT, CLOSED);
  }

  @Test
  void shouldNotTakeTheReplyToARunningCallForThatToItsBackOut() throws IOException {
    Client client = start();
    CompletableFuture<Frame> keptBack = new CompletableFuture<>();
    server.onNext("N1", reply -> keptBack.complete(reply) ? FakeServer.SILENCE : reply);
    server.onNext("BT", FakeServer.response(22));
    client.start(client.request(N1));
    Frame reply = keptBack.orTimeout(Bench.PATIENCE.toSeconds(), TimeUnit.SECONDS).join();

    client.close();
    eventually(() -> assertThat(node.runtime.core().sessionCount()).isZero());
    server.send(reply);

    server.awaitEvents(CONNECT, "N1", "BT", DISCONNECT, CLOSED);
  }

  @Test
  void shouldHangUpOnACallThatOutlastsItsClient() throws IOException {
    Client client = start();
    server.onNext("N1", reply -> FakeServer.SILENCE);
    client.start(client.request(N1));
    server.awaitEvents(CONNECT, "N1");
    client.close();
    server.awaitEvents(CONNECT, "N1", CLOSED);
  }

  @Test
  void shouldBackOutItsSessionsBeforeItHasStopped() throws IOException {
    start().outcomeOf(N1);
    node.stopGatewayAndLoops();
    server.awaitEvents(CONNECT, "N1", "BT", "CL", DISCONNECT, CLOSED);
  }

  static Stream<UnaryOperator<Frame>> badReplies() {
    return Stream.of(
        reply -> Frame.blank(Frame.DATA_ERROR, 40),
        reply -> Frame.blank(Frame.DATA_ERROR, 300),
        reply -> Frame.blank(77, 40),
        reply -> reply.resized(Frame.ACBX),
        reply -> reply.resized(Frame.ABDS),
        reply -> reply.resized(reply.length() - 1),
        reply -> Frame.of(reply.header().putInt(Frame.LENGTH, -1).array(), ByteOrder.BIG_ENDIAN));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("badReplies")
  void shouldAnswer149ToWhatIsNoReplyAndThen9(UnaryOperator<Frame> script) throws IOException {
    Client client = start("URL=" + server.url() + ",REMOTEID=24");
    server.onNext("N1", script);

    assertThat(client.outcomeOf(client.store(new byte[5]))).isEqualTo("149/9005");
    assertThat(client.outcomeOf(ET)).isEqualTo("9/9001");
    server.awaitEvents(CONNECT, "N1", CLOSED);
  }

  @Test
  void shouldSupplyTheDescriptionsThatAnErrorReplyLacks() throws IOException {
    Client client = start();
    server.onNext("N1", reply -> FakeServer.response(98).apply(reply.resized(Frame.ABDS)));
    assertThat(client.outcomeOf(client.store(new byte[5]))).isEqualTo("98/0");
    assertThat(client.outcomeOf(L1)).isEqualTo("0");
  }

  @Test
  void shouldNeverRepeatACallWhoseLinkWasLost() throws IOException {
    Client client = start();
    client.outcomeOf(N1);
    server.onNext("L1", reply -> FakeServer.HANG_UP);

    assertThat(client.outcomeOf(L1)).isEqualTo("149/1038");
    assertThat(client.outcomeOf(ET)).isEqualTo("9/9001");
    server.awaitEvents(CONNECT, "N1", "L1", CLOSED);
    assertThat(client.outcomeOf(OP)).isEqualTo("0");
    server.awaitEvents(CONNECT, "N1", "L1", CLOSED, CONNECT, "OP");
  }

  @Test
  void shouldReportACommitInFlightAsInDoubt() throws IOException {
    Client client = start();
    client.outcomeOf(N1);
    server.onNext("ET", reply -> FakeServer.HANG_UP);

    assertThat(client.outcomeOf(ET)).isEqualTo("149/9004");
    assertThat(client.outcomeOf(L1)).isEqualTo("0");
  }

  @Test
  void shouldAnswer9WhenTheServerSpokeOutOfTurnInATransaction() throws IOException {
    Client client = start();
    client.outcomeOf(N1);
    server.send(Frame.blank(Frame.DATA_REPLY, 256));
    server.awaitEvents(CONNECT, "N1", CLOSED);
    assertThat(client.outcomeOf(ET)).isEqualTo("9/9001");
  }

  @Test
  void shouldAnswer148ToAConnectErrorAndTryAgainNextTime() throws IOException {
    Client client = start();
    server.onNext(CONNECT, reply -> Frame.blank(Frame.CONNECT_ERROR, 40));
    assertThat(client.outcomeOf(N1)).isEqualTo("148/59");
    assertThat(client.outcomeOf(N1)).isEqualTo("0");
  }

  @Test
  void shouldAnswer148AndNameAServerThatIsDown() throws IOException {
    String address = "127.0.0.1:" + bench.deadPort();
    assertThat(start("URL=adatcp://" + address).outcomeOf(OP)).isEqualTo("148/59");
    node.awaitLog("148/59", address);
  }

  @Test
  void shouldTryItsAddressesInOrder() throws IOException {
    FakeServer refusing = bench.keep(new FakeServer());
    refusing.onNext(CONNECT, reply -> FakeServer.HANG_UP);
    String dead = "adatcp://127.0.0.1:" + bench.deadPort();
    Client client = start("URL=(" + String.join(",", dead, refusing.url(), server.url()) + ")");

    assertThat(client.outcomeOf(OP)).isEqualTo("0");
    refusing.awaitEvents(CONNECT, CLOSED);
    server.awaitEvents(CONNECT, "OP");
  }

  @Test
  void shouldRefuseEveryCallWithSafAndNoSecurityFilter() throws IOException {
    assertThat(start("URL=" + server.url() + ",SAF=Y").outcomeOf(OP)).isEqualTo("200/5");
    assertThat(server.events).isEmpty();
  }

  @Test
  void shouldUseAnotherNodeAsItsServer() throws IOException {
    TestNode far = bench.node("NODE FAR", TestNode.TCPX);
    FakeTarget target = far.addTarget(24);
    Client client = start("URL=adatcp://127.0.0.1:" + far.clientPort + ",REMOTEID=24");
    byte[] record = new byte[6_000_000];
    new Random(1).nextBytes(record);

    assertThat(client.call(client.store(record)).content()).isEqualTo(record);
    client.close();

    target.awaitBackOuts(1);
    assertThat(target.commands).containsExactly(N1, BT, CL);
  }
}
