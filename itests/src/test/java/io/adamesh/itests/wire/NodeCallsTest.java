package io.adamesh.itests.wire;

import static io.adamesh.api.call.CommandCode.ET;
import static io.adamesh.api.call.CommandCode.N1;
import static io.adamesh.api.call.CommandCode.OP;
import static io.adamesh.itests.wire.Bench.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.itests.support.Relay;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Calls between nodes, over links that work and links that fail. */
class NodeCallsTest {
  private static final int SESSIONS = 12;

  @RegisterExtension final Bench bench = new Bench();
  private TestNode data;
  private TestNode edge;
  private FakeTarget target;
  private Relay relay;

  private TestNode node(int id, String name, String... statements) throws IOException {
    return bench.node(
        "ADARUN TARGETID=" + id,
        "NODE " + name,
        TestNode.TCPX,
        TestNode.TCPI + ",ACCEPTUI=Y,RESTART=(1,0)",
        String.join("\n", statements));
  }

  private Client start(String settings, int nodes) throws IOException {
    data = node(102, "DATA " + settings);
    target = data.addTarget(12);
    relay = bench.keep(new Relay()).leadsTo(data.nodePort);
    int port =
        nodes == 2
            ? relay.port()
            : node(103, "HUB " + settings, NodeLinkTest.linkTo(relay.port())).nodePort;
    edge = node(101, "EDGE " + settings, NodeLinkTest.linkTo(port));
    edge.awaitTarget(12);
    return bench.client(edge);
  }

  /** Has each client store records of its own, all at once, and checks what comes back. */
  private static CompletableFuture<Void> storeAtOnce(
      List<Client> clients, int calls, int mostBytes) {
    return CompletableFuture.allOf(
        IntStream.range(0, clients.size())
            .mapToObj(
                seed ->
                    CompletableFuture.runAsync(
                        () -> store(clients.get(seed), new Random(seed), calls, mostBytes),
                        work -> new Thread(work).start()))
            .toArray(CompletableFuture<?>[]::new));
  }

  private static void store(Client client, Random random, int calls, int mostBytes) {
    for (int call = 0; call < calls; call++) {
      byte[] record = new byte[1 + random.nextInt(mostBytes)];
      random.nextBytes(record);
      try {
        Frame reply = client.call(client.store(record).set(Acbx.ISN, call));
        assertThat(reply.outcome()).isEqualTo("0");
        assertThat(reply.content()).isEqualTo(record);
      } catch (IOException fault) {
        throw new UncheckedIOException(fault);
      }
    }
  }

  private List<Client> openSessions() throws IOException {
    List<Client> clients = new ArrayList<>();
    while (clients.size() < SESSIONS) {
      Client client = bench.client(edge);
      assertThat(client.outcomeOf(OP)).isEqualTo("0");
      clients.add(client);
    }
    return clients;
  }

  @ParameterizedTest
  @CsvSource({"2,1", "2,3", "3,1", "3,3"})
  void shouldCarryManySessionsAndLargeRecordsOnOneConnection(int nodes, int loops)
      throws IOException {
    Client large = start("LOOPS=" + loops, nodes);
    List<Client> clients = openSessions();

    CompletableFuture<Void> small = storeAtOnce(clients, 20, 20_000);
    store(large, new Random(SESSIONS), 2, 12_000_000);
    small.join();

    assertThat(Collections.frequency(target.commands, N1)).isEqualTo(SESSIONS * 20 + 2);
    assertThat(relay.accepted).hasValue(1);
    large.close();
    target.awaitBackOuts(1);
  }

  @ParameterizedTest
  @CsvSource({"2,1", "3,3"})
  void shouldRunEachCallOnceWhileTheLinkIsCutUnderLoad(int nodes, int loops) throws IOException {
    start("LOOPS=" + loops, nodes);
    List<Client> clients = openSessions();
    relay.stall();
    CompletableFuture<Void> load = storeAtOnce(clients, 100, 20_000);
    eventually(() -> assertThat(edge.runtime.core().admission().running()).isEqualTo(SESSIONS));

    relay.cut();
    eventually(() -> assertThat(target.commands.size()).isGreaterThan(SESSIONS * 2));
    relay.cut();
    load.join();

    assertThat(Collections.frequency(target.commands, N1)).isEqualTo(SESSIONS * 100);
    assertThat(target.backedOut).hasValue(0);
  }

  @Test
  void shouldDeliverAReplyThatTheLinkLostWithoutRunningItsCallAgain() throws IOException {
    Client client = start("LOOPS=1", 2);
    client.outcomeOf(N1);
    Frame commit = client.start(client.slow(ET));
    target.awaitSlowCalls(1);

    relay.stall();
    target.answerSlowCall();
    relay.cut();

    assertThat(client.replyTo(commit).outcome()).isEqualTo("0");
    assertThat(target.commands).containsExactly(N1, ET);
  }

  @Test
  void shouldAnswer149AfterGraceAndBackOutAtTheTarget() throws IOException {
    Client client = start("GRACE=1", 2);
    Client committing = bench.client(edge);
    committing.outcomeOf(N1);
    Frame store = client.start(client.slow(N1));
    Frame commit = committing.start(committing.slow(ET));
    target.awaitSlowCalls(2);

    relay.breakDown();

    assertThat(client.replyTo(store).outcome()).isEqualTo("149/1038");
    assertThat(committing.replyTo(commit).outcome()).isEqualTo("149/9004");
    target.awaitBackOuts(2);
    assertThat(client.outcomeOf(ET)).isEqualTo("9/9001");
    assertThat(client.outcomeOf(OP)).isEqualTo("148/1030");
    relay.mend();
    edge.awaitTarget(12);
    assertThat(client.outcomeOf(OP)).isEqualTo("0");
  }

  @Test
  void shouldFindAStalledLinkByHeartbeatAndLeaveAnIdleOneUp() throws IOException {
    Client client = start("GRACE=0", 2);
    TestNode idle = node(104, "IDLE", NodeLinkTest.linkTo(data.nodePort));
    idle.awaitTarget(12);
    client.outcomeOf(OP);

    relay.stall();

    assertThat(client.outcomeOf(N1)).isEqualTo("149/1038");
    edge.awaitLog("AMH0302W", "nothing came from the partner");
    target.awaitBackOuts(1);
    relay.cut();
    edge.awaitTarget(12);
    assertThat(idle.log()).noneMatch(line -> line.startsWith("AMH0302W"));
    assertThat(target.commands).containsExactly(OP);
  }

  @Test
  void shouldKeepATransactionWhileTheDriverIsRestartedUnderACall() throws IOException {
    Client client = start("LOOPS=3", 2);
    Frame store = client.start(client.slow(N1));
    target.awaitSlowCalls(1);

    edge.stopTcpi();
    target.answerSlowCall();
    edge.startTcpi();

    assertThat(client.replyTo(store).outcome()).isEqualTo("0");
    assertThat(client.outcomeOf(ET)).isEqualTo("0");
    assertThat(target.commands).containsExactly(N1, ET);
  }
}
