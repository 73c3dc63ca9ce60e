package io.adamesh.node.internal.timing;

import io.netty.util.collection.IntObjectHashMap;
import io.netty.util.collection.IntObjectMap;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** One loop's histogram for each target. None is ever removed, so counts outlive their target. */
final class TargetTimes {
  static final int MOST_TARGETS = 1000;

  /** The key of the calls that have no histogram of their own. It sorts last. */
  static final int OTHERS = Integer.MAX_VALUE;

  private final IntObjectMap<Histogram> byTarget = new IntObjectHashMap<>();
  private final IntPredicate exists;
  private @Nullable Histogram others;

  TargetTimes(IntPredicate exists) {
    this.exists = exists;
  }

  /** Whether the ID is a target's. Only the first call to one makes garbage. */
  boolean knows(int target) {
    return byTarget.containsKey(target) || exists.test(target);
  }

  Histogram of(int target) {
    Histogram histogram = byTarget.get(target);
    if (histogram != null) {
      return histogram;
    }
    if (byTarget.size() < MOST_TARGETS && exists.test(target)) {
      histogram = new Histogram();
      byTarget.put(target, histogram);
      return histogram;
    }
    if (others == null) {
      others = new Histogram();
    }
    return others;
  }

  Map<Integer, Histogram> copy() {
    Map<Integer, Histogram> copy = new HashMap<>();
    byTarget.forEach((target, histogram) -> copy.put(target, new Histogram().add(histogram)));
    if (others != null) {
      copy.merge(OTHERS, new Histogram().add(others), Histogram::add);
    }
    return copy;
  }
}
