package io.adamesh.saf.kernel.internal;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.security.Check;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;

/** How checks came out, for each purpose. Any thread may use it. */
final class Tally {
  private final Map<Check.Purpose, Counts> byPurpose = new EnumMap<>(Check.Purpose.class);

  /**
   * The counts of one purpose. A check is in one of the first three.
   *
   * @param saved answered from the cache
   * @param overwrites decisions that the cache dropped for lack of room
   */
  record Counts(LongAdder granted, LongAdder denied, LongAdder saved, LongAdder overwrites) {}

  Tally() {
    for (Check.Purpose purpose : Check.Purpose.values()) {
      byPurpose.put(
          purpose, new Counts(new LongAdder(), new LongAdder(), new LongAdder(), new LongAdder()));
    }
  }

  Counts of(Check.Purpose purpose) {
    return requireNonNull(byPurpose.get(purpose));
  }

  long sum(Function<Counts, LongAdder> count) {
    return byPurpose.values().stream().map(count).mapToLong(LongAdder::sum).sum();
  }
}
