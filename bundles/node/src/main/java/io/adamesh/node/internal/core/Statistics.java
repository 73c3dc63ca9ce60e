package io.adamesh.node.internal.core;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;

/** The values of the node's {@link Statistic}s. Any thread may use them. */
public final class Statistics {
  private final Map<Statistic, LongAdder> counts = new EnumMap<>(Statistic.class);

  Statistics() {
    for (Statistic statistic : Statistic.values()) {
      counts.put(statistic, new LongAdder());
    }
  }

  /** Counts one more. */
  public void add(Statistic statistic) {
    requireNonNull(counts.get(statistic)).increment();
  }

  /** The count since the node started. */
  public long get(Statistic statistic) {
    return requireNonNull(counts.get(statistic)).sum();
  }
}
