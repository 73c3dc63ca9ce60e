package io.adamesh.api.operator;

import java.util.List;

/** How many calls each target got and how long they took, as a service. */
public interface CallTimes {
  /** The upper bounds of the histogram's buckets. One more bucket takes what is longer. */
  List<Long> BOUNDS_MICROS =
      List.of(
          50L,
          100L,
          250L,
          500L,
          1_000L,
          2_500L,
          5_000L,
          10_000L,
          25_000L,
          50_000L,
          100_000L,
          250_000L,
          500_000L,
          1_000_000L,
          2_500_000L,
          10_000_000L);

  /** Stands for all IDs that no target has had, which clients can make up without end. */
  String OTHER_TARGETS = "other";

  /**
   * The calls to one target that have ended since the node started.
   *
   * @param target its ID, or {@link #OTHER_TARGETS}
   * @param ownClients whether this node's clients made them, or else those of other nodes
   * @param buckets the calls in each bucket alone
   */
  record Series(
      String target, boolean ownClients, long errors, long totalNanos, List<Long> buckets) {
    /** The calls in all buckets. */
    public long calls() {
      return buckets.stream().mapToLong(Long::longValue).sum();
    }
  }

  /**
   * Asks each loop for its counts and waits, so no loop may call it.
   *
   * @throws CommandException if a loop does not answer
   */
  List<Series> read();
}
