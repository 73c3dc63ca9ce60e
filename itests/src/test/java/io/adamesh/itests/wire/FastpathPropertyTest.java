package io.adamesh.itests.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.CommandCode;
import io.adamesh.itests.support.Relay;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Seeded runs. {@code -Dadamesh.fastpath.seeds=}, {@code -Dadamesh.fastpath.rounds=} and {@code
 * -Dadamesh.fastpath.reads=} make them longer.
 */
class FastpathPropertyTest {
  @RegisterExtension final Bench bench = new Bench();
  @TempDir Path folder;

  static Stream<Arguments> runs() {
    long first = Long.getLong("adamesh.seed", 1);
    return LongStream.range(first, first + Long.getLong("adamesh.fastpath.seeds", 1))
        .boxed()
        .flatMap(
            seed ->
                Stream.of("LOCAL", "LINK", "GATEWAY", seed % 2 == 0 ? "BIGENDIAN" : "EBCDIC")
                    .map(way -> Arguments.of(seed, way)));
  }

  @ParameterizedTest(name = "seed {0}, {1}")
  @MethodSource("runs")
  void shouldGiveTheSameRepliesWithFastpathOnAndOff(long seed, String way) throws Exception {
    TestNode plain = FastpathNode.dataNode(bench, folder, "PLAIN", "");
    Architecture architecture =
        switch (way) {
          case "BIGENDIAN" -> new Architecture(true, false, Architecture.IEEE, "ISO-8859-1");
          case "EBCDIC" -> new Architecture(true, true, Architecture.IEEE, "IBM037");
          default -> Architecture.LITTLE_ASCII;
        };
    if (architecture.bigEndian()) {
      FastpathNode.converting(bench, plain);
    }
    String target =
        switch (way) {
          case "BIGENDIAN", "EBCDIC" ->
              NodeLinkTest.linkTo(
                  FastpathNode.converting(bench, FastpathNode.dataNode(bench, folder, "DATA", ""))
                      .nodePort);
          case "LINK" ->
              NodeLinkTest.linkTo(FastpathNode.dataNode(bench, folder, "DATA", "").nodePort);
          case "GATEWAY" ->
              "DATABASE 12 URL=adatcp://127.0.0.1:"
                  + FastpathNode.dataNode(bench, folder, "DATA", "").clientPort;
          default -> FastpathNode.database(folder, "");
        };
    FastpathNode fast =
        new FastpathNode(
            bench, folder, target, "FASTPATH 12.* MAXAGE=3600", "FASTPATH BUFFER COHERENCE=0");
    Random random = new Random(seed * 31 + way.length());
    Deque<String> history = new ArrayDeque<>();
    List<TwinSession> sessions = new ArrayList<>();
    for (int count = 0; count < 3; count++) {
      sessions.add(
          new TwinSession(
              random,
              new People(SecuredNode.client(bench, plain, "ANNA", "TWIN" + count, architecture)),
              new People(
                  SecuredNode.client(bench, fast.node, "ANNA", "TWIN" + count, architecture)),
              way.equals("GATEWAY"),
              history));
    }
    for (int count = 0; count < 120; count++) {
      sessions.get(0).store();
    }
    sessions.get(0).end(CommandCode.ET);

    for (int round = 0; round < Integer.getInteger("adamesh.fastpath.rounds", 4); round++) {
      int changesIn = List.of(1000, 60, 200, 12).get(round % 4);
      for (int step = 0; step < 600; step++) {
        TwinSession session = sessions.get(random.nextInt(sessions.size()));
        if (random.nextInt(changesIn) == 0) {
          session.change();
        } else {
          session.read();
        }
      }
    }

    assertThat(fast.count("DirectHits")).isGreaterThan(50);
    assertThat(fast.count("ReadAheadHits")).isGreaterThan(50);
  }

  @Test
  void shouldNeverAnswerWithWhatAWriterHasReplacedWhileLinksAreCut() throws Exception {
    TestNode data = FastpathNode.dataNode(bench, folder, "DATA", "");
    Relay relay = bench.keep(new Relay()).leadsTo(data.nodePort);
    FastpathNode edge =
        new FastpathNode(
            bench,
            folder,
            NodeLinkTest.linkTo(relay.port()) + ",RESTART=(1,0)",
            "FASTPATH 12.11",
            "FASTPATH BUFFER COHERENCE=0");
    AtomicLongArray acknowledged = new AtomicLongArray(9);
    People writer = new People(bench.client(data));
    writer.fill(8);
    for (int isn = 1; isn <= 8; isn++) {
      writer.ok(writer.rename(isn, "000000"));
    }
    AtomicLong left = new AtomicLong(Long.getLong("adamesh.fastpath.reads", 40_000));
    AtomicInteger cuts = new AtomicInteger();
    ExecutorService threads = Executors.newCachedThreadPool();
    bench.<AutoCloseable>keep(threads::shutdownNow);
    List<Future<?>> readers = new ArrayList<>();
    for (int count = 0; count < 3; count++) {
      People reader = edge.client();
      readers.add(threads.submit(() -> read(reader, acknowledged, left, cuts)));
    }

    Random random = new Random(8);
    for (long value = 1; !readers.stream().allMatch(Future::isDone); value++) {
      long before = left.get();
      Awaitility.await()
          .pollDelay(Duration.ZERO)
          .pollInterval(Duration.ofMillis(1))
          .atMost(Bench.PATIENCE)
          .until(() -> left.get() < before - 200 || readers.stream().anyMatch(Future::isDone));
      boolean cut = value == 20 || random.nextInt(400) == 0;
      if (cut && random.nextBoolean()) {
        relay.stall();
      } else if (cut) {
        relay.breakDown();
      }
      int isn = 1 + random.nextInt(8);
      writer.ok(writer.rename(isn, "%06d".formatted(value)));
      acknowledged.set(isn, value);
      writer.end(CommandCode.ET);
      relay.mend();
      cuts.addAndGet(cut ? 1 : 0);
    }

    for (Future<?> reader : readers) {
      reader.get();
    }
    System.out.println(cuts + " cuts; " + edge.node.command("AFP STAT 12.11"));
    assertThat(edge.count("Hits")).isGreaterThan(edge.count("Calls") / 2);
  }

  private static Void read(
      People reader, AtomicLongArray acknowledged, AtomicLong left, AtomicInteger cuts)
      throws IOException {
    for (int isn = 1; left.decrementAndGet() >= 0 || cuts.get() == 0; isn = isn % 8 + 1) {
      long least = acknowledged.get(isn);
      assertThat(Long.parseLong(People.text(reader.call(reader.name(isn)))))
          .isGreaterThanOrEqualTo(least);
    }
    return null;
  }
}
