package io.adamesh.api.operator;

import java.time.Instant;
import java.util.List;

/** The latest LOGSIZE bytes of DDPRINT, as a service. Any thread may use it. */
public interface ConsoleLog {
  /** The lines that are still kept, from the one with this number. A node's first has 1. */
  Page from(long number);

  /** A line, and when it was written. */
  record Entry(long number, Instant time, String text) {}

  /**
   * Lines, oldest first.
   *
   * @param lost how many of those that were asked for are no longer kept
   * @param next the number that the next line will get
   */
  record Page(List<Entry> entries, long lost, long next) {}
}
