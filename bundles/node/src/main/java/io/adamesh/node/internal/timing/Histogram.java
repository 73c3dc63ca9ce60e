package io.adamesh.node.internal.timing;

import io.adamesh.api.operator.CallTimes;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/** Calls, counted by how long they took. It belongs to one thread. */
final class Histogram {
  private static final long[] BOUNDS_NANOS =
      CallTimes.BOUNDS_MICROS.stream().mapToLong(TimeUnit.MICROSECONDS::toNanos).toArray();

  private final long[] buckets = new long[BOUNDS_NANOS.length + 1];
  private final Tally tally = new Tally();

  void add(long nanos, boolean error) {
    int bucket = 0;
    while (bucket < BOUNDS_NANOS.length && nanos > BOUNDS_NANOS[bucket]) {
      bucket++;
    }
    buckets[bucket]++;
    tally.add(nanos, error);
  }

  /** Adds another's calls, and returns itself. */
  Histogram add(Histogram other) {
    Arrays.setAll(buckets, at -> buckets[at] + other.buckets[at]);
    tally.add(other.tally);
    return this;
  }

  CallTimes.Series asSeries(String target, boolean ownClients) {
    return new CallTimes.Series(
        target,
        ownClients,
        tally.errors(),
        tally.totalNanos(),
        Arrays.stream(buckets).boxed().toList());
  }
}
