package io.adamesh.fields.format;

import io.adamesh.fields.Encoding;

/** Indexes of MU values or PE occurrences, counted from 1. */
public record Range(int from, int to) {
  /** Stands for {@code N}: the last one. */
  public static final int LAST = -1;

  public static final Range FIRST = new Range(1, 1);

  /** Returns the first index, when there are {@code count}. {@code N} of none is 1. */
  public int first(int count) {
    return from == LAST ? Math.max(1, count) : from;
  }

  /**
   * Returns the last index, when there are {@code count}. It is below the first if the range is
   * empty.
   */
  public int last(int count, Encoding encoding) {
    if (to != LAST) {
      return to;
    }
    return from == LAST || encoding.hasMainframeRanges() ? Math.max(1, count) : count;
  }
}
