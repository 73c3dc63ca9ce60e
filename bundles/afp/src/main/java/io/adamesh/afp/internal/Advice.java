package io.adamesh.afp.internal;

import io.adamesh.afp.internal.buffer.Buffer;
import io.adamesh.afp.internal.buffer.Sample;
import io.adamesh.afp.internal.buffer.WatchedFile;
import io.adamesh.api.cache.Lease;
import io.adamesh.api.cache.Leases;
import io.adamesh.api.operator.Attribute;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** Says which FASTPATH statements the sampled calls would repay. */
final class Advice {
  private static final int LEAST_SAVED = 10;
  private static final int LEAST_PERCENT = 10;

  private Advice() {}

  /** Lines that can be put in a deck as they are, the most useful first. */
  static List<String> of(Buffer buffer, Leases leases) {
    List<WatchedFile> worthIt =
        buffer.files().stream()
            .filter(file -> file.rules() == null && file.name.file() != 0)
            .filter(
                file ->
                    repays(file.sample.repeats(), file.sample)
                        || repays(file.sample.steps(), file.sample))
            .sorted(Comparator.comparingLong(file -> -file.sample.repeats() - file.sample.steps()))
            .toList();
    if (worthIt.isEmpty()) {
      long reads = buffer.files().stream().mapToLong(file -> file.sample.reads()).sum();
      return List.of("* No further statement would repay, by a sample of " + reads + " reads");
    }
    Set<Integer> real = realServers(worthIt, leases);
    return worthIt.stream()
        .flatMap(file -> linesFor(file, real.contains(file.name.database())))
        .toList();
  }

  private static boolean repays(long saved, Sample sample) {
    return saved >= LEAST_SAVED
        && saved * 100 >= sample.reads() * LEAST_PERCENT
        && saved > sample.changes();
  }

  private static Stream<String> linesFor(WatchedFile file, boolean real) {
    Sample sample = file.sample;
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            Locale.ROOT,
            "* %s: %d reads, %d repeated, %d in sequences; %d changes through this node",
            file.name,
            sample.reads(),
            sample.repeats(),
            sample.steps(),
            sample.changes()));
    if (real) {
      lines.add(
          "* A real server: set MAXAGE to the seconds for which changes past Adamesh may go unseen");
    }
    if (sample.isChecked()) {
      lines.add("* A security check applies: SECURE=Y keeps each reply for its own identity");
    }
    lines.add(
        "FASTPATH "
            + file.name
            + " DIRECT="
            + Attribute.written(repays(sample.repeats(), sample))
            + ",READAHEAD="
            + Attribute.written(repays(sample.steps(), sample))
            + (sample.isChecked() ? ",SECURE=Y" : "")
            + (real ? ",MAXAGE=1" : ""));
    return lines.stream();
  }

  /**
   * Only a lease tells what kind a target of another node is. That on file 0 troubles no writer.
   */
  private static Set<Integer> realServers(List<WatchedFile> files, Leases leases) {
    Map<Integer, Lease> byTarget = new HashMap<>();
    files.forEach(
        file -> byTarget.computeIfAbsent(file.name.database(), id -> leases.on(id, 0)).use());
    long deadline = System.nanoTime() + Duration.ofSeconds(1).toNanos();
    while (!byTarget.values().stream().allMatch(Lease::isKnown)
        && System.nanoTime() - deadline < 0) {
      LockSupport.parkNanos(Duration.ofMillis(5).toNanos());
    }
    byTarget.values().removeIf(lease -> !lease.isKnown() || lease.seesAllChanges());
    return byTarget.keySet();
  }
}
