package io.adamesh.avi.internal.partition;

import org.jspecify.annotations.Nullable;

/**
 * The outcome of a search or sort.
 *
 * @param isns all of them, or at least as many as were wanted
 * @param first the first hit's record, if it came with the search
 */
record Hits(Isns isns, long count, Answer.@Nullable Item first) {
  static Hits of(Isns all) {
    return new Hits(all, all.size(), null);
  }
}
