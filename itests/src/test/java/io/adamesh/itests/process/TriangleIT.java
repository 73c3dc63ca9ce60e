package io.adamesh.itests.process;

import static io.adamesh.itests.process.NodeProcess.eventually;
import static io.adamesh.itests.process.Web.read;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.itests.support.Client;
import io.adamesh.itests.support.Decks;
import io.adamesh.itests.support.Ports;
import io.adamesh.itests.support.Relay;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/**
 * Sessions store numbered records while the links of a triangle fail, one at a time.
 *
 * <pre>
 *   EAST ---10--- WEST      16 sessions on each. EAST's calls go through WEST,
 *       \        /          so a node in between loses packets too.
 *        50    10
 *          DATA
 * </pre>
 */
class TriangleIT {
  private static final int SESSIONS = 32;
  private static final int FAULTS = 50;
  private static final int RECORDS_IN_A_TRANSACTION = 3;
  private static final int SAMPLE_RECORDS = 10;
  private static final String SILENCE_FOUND = "nothing came from the partner";

  /** Keeps the records few enough to read them all back. Nothing depends on its length. */
  private static final Duration THINKING = Duration.ofMillis(100);

  private final List<NodeProcess> nodes = new ArrayList<>();
  private final List<Relay> relays = new ArrayList<>();
  private final List<Writer> writers = new ArrayList<>();
  private final List<Future<Long>> highestIsns = new ArrayList<>();
  private final ExecutorService threads = Executors.newFixedThreadPool(SESSIONS);
  private volatile boolean stopping;

  private enum Fault {
    /** The connection ends with packets on their way, and the next dial succeeds. */
    CUT,
    /** Packets are late, and none is lost. */
    HICCUP,
    /** The link stays down until all sessions have got on without it. */
    OUTAGE,
    /** Nothing passes and nothing closes, until the heartbeat finds it and the link is dialled. */
    SILENCE
  }

  /** A link, as the node that dials it names it. */
  private record Side(NodeProcess dialler, String name, Relay relay) {
    long connects() throws Exception {
      return Long.parseLong(dialler.web.ask(read("adamesh:type=Link,name=" + name, "Connects")));
    }
  }

  /** One session. It ends at the first call that fails, and otherwise gives its highest ISN. */
  private final class Writer implements Callable<Long> {
    final List<String> committed = new ArrayList<>();
    final AtomicInteger commits = new AtomicInteger();
    private final int number;
    private final int port;

    Writer(int number, int port) {
      this.number = number;
      this.port = port;
    }

    @Override
    public Long call() throws IOException, InterruptedException {
      long highestIsn = 0;
      try (var client = new Client(port)) {
        while (!stopping) {
          for (int count = 0; count < RECORDS_IN_A_TRANSACTION; count++) {
            String key = String.format(Locale.ROOT, "T%02d%05d", number, committed.size());
            highestIsn = Math.max(highestIsn, client.store(key));
            committed.add(key);
            Thread.sleep(THINKING.toMillis());
          }
          client.commit();
          commits.incrementAndGet();
        }
      }
      return highestIsn;
    }
  }

  @AfterEach
  void stop() throws IOException {
    threads.shutdownNow();
    nodes.forEach(NodeProcess::close);
    for (Relay relay : relays) {
      relay.close();
    }
  }

  @Test
  void shouldFailNoCallAndKeepEachRecordOnceWhileLinksFail() throws Exception {
    int eastClients = Ports.free();
    int westClients = Ports.free();
    int westPort = Ports.free();
    int dataPort = Ports.free();
    Relay eastWest = relayTo(westPort);
    Relay eastData = relayTo(dataPort);
    Relay westData = relayTo(dataPort);
    start(node("DATA", 103, dataPort) + Decks.DATABASE);
    NodeProcess west =
        start(node("WEST", 102, westPort) + clients(westClients) + link("TODATA", westData, 10));
    NodeProcess east =
        start(
            node("EAST", 101, Ports.free())
                + clients(eastClients)
                + link("TOWEST", eastWest, 10)
                + link("TODATA", eastData, 50));
    nodes.forEach(NodeProcess::awaitHealthy);
    List<Side> sides =
        List.of(
            new Side(west, "TODATA", westData),
            new Side(east, "TOWEST", eastWest),
            new Side(east, "TODATA", eastData));
    for (Side side : sides) {
      await(() -> side.connects() > 0);
    }
    startWriters(eastClients, westClients);

    // Three sides and four faults have no common factor, so each side meets each fault.
    for (int round = 0; round < FAULTS; round++) {
      inflict(Fault.values()[round % Fault.values().length], sides.get(round % sides.size()));
    }
    awaitACommitOfEachSession();
    stopping = true;

    List<String> committed = new ArrayList<>();
    long highestIsn = 0;
    for (int index = 0; index < SESSIONS; index++) {
      highestIsn = Math.max(highestIsn, highestIsns.get(index).get(2, TimeUnit.MINUTES));
      committed.addAll(writers.get(index).committed);
    }
    assertThat(storedKeys(westClients, highestIsn)).isEqualTo(committed.stream().sorted().toList());
    for (NodeProcess entry : List.of(east, west)) {
      assertThat(count(entry, "CallsResent")).isPositive();
      assertThat(entry.log()).contains(SILENCE_FOUND);
    }
    assertThat(count(west, "PacketsForwarded")).isPositive();
    assertThat(count(east, "PacketsForwarded")).isPositive();
    System.out.printf(
        "%d records; %d calls sent again%n",
        committed.size(), count(east, "CallsResent") + count(west, "CallsResent"));
  }

  private void startWriters(int eastClients, int westClients) {
    for (int port : List.of(eastClients, westClients)) {
      await(
          () -> {
            try (var client = new Client(port)) {
              return client.responseToRead(1) == 0;
            }
          });
    }
    for (int number = 0; number < SESSIONS; number++) {
      Writer writer = new Writer(number, number % 2 == 0 ? eastClients : westClients);
      writers.add(writer);
      highestIsns.add(threads.submit(writer));
    }
    awaitACommitOfEachSession();
  }

  /** Returns once the link is up again, so that the next fault leaves a path too. */
  private void inflict(Fault fault, Side side) throws Exception {
    Relay relay = side.relay();
    long connects = side.connects();
    int dials = relay.accepted.get();
    relay.stall();
    await(relay::isKeepingBack);
    switch (fault) {
      case CUT -> relay.cut();
      case HICCUP -> relay.mend();
      case OUTAGE -> {
        relay.breakDown();
        awaitACommitOfEachSession();
        relay.mend();
      }
      case SILENCE -> {
        awaitACommitOfEachSession();
        await(() -> relay.accepted.get() > dials);
        relay.mend();
      }
    }
    if (fault != Fault.HICCUP) {
      await(() -> side.connects() > connects);
    }
  }

  private void awaitACommitOfEachSession() {
    List<Integer> before = writers.stream().map(writer -> writer.commits.get()).toList();
    for (int index = 0; index < SESSIONS; index++) {
      AtomicInteger commits = writers.get(index).commits;
      int least = before.get(index) + 1;
      await(() -> commits.get() >= least);
    }
  }

  /** Fails at once, with its cause, if a session has ended. */
  private void await(Callable<Boolean> condition) {
    eventually()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(50))
        .failFast(() -> highestIsns.stream().filter(Future::isDone).forEach(TriangleIT::rethrow))
        .until(condition);
  }

  private static void rethrow(Future<Long> ended) {
    assertThat(ended).succeedsWithin(Duration.ZERO);
  }

  /** The new records' keys, sorted. A record that was stored twice could lie past the last ISN. */
  private static List<String> storedKeys(int port, long highestIsn) throws IOException {
    List<String> keys = new ArrayList<>();
    try (var client = new Client(port)) {
      for (long isn = SAMPLE_RECORDS + 1; isn <= highestIsn + SESSIONS; isn++) {
        if (client.responseToRead(isn) != Client.NO_SUCH_RECORD) {
          keys.add(client.staffNumber(isn));
        }
      }
    }
    return keys.stream().sorted().toList();
  }

  private static long count(NodeProcess node, String statistic) throws Exception {
    return Long.parseLong(node.web.ask(read("adamesh:type=Node", statistic)));
  }

  private Relay relayTo(int port) throws IOException {
    Relay relay = new Relay().leadsTo(port);
    relays.add(relay);
    return relay;
  }

  private NodeProcess start(String deck) throws IOException, InterruptedException {
    NodeProcess node = new NodeProcess(deck);
    nodes.add(node);
    return node.start();
  }

  /** On a busy machine a sound link may seem silent as well, which the long GRACE bridges. */
  private static String node(String name, int id, int linkPort) {
    return """
        ADARUN PROG=NETWRK,TARGETID=%d
        NODE %s REPLYTIM=120,GRACE=60
        DRIVER TCPI SERVERID=%d,ACCEPTUI=Y,SILENCE=2,RESTART=(1,0)
        """
        .formatted(id, name, linkPort);
  }

  private static String clients(int port) {
    return "DRIVER TCPX SERVERID=%d\n".formatted(port);
  }

  private static String link(String name, Relay relay, int weight) {
    return "LINK %s TCPI INETADDR=(127.0.0.1),SERVERID=%d,ACQUIRE=Y,WEIGHT=%d\n"
        .formatted(name, relay.port(), weight);
  }
}
