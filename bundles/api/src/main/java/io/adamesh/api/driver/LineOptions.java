package io.adamesh.api.driver;

import java.time.Duration;

/**
 * What the node records of a driver or link.
 *
 * @param trace TRACE: whether its trace table is written
 * @param traceBytes TRACESIZ
 * @param interval STATINT
 * @param print PSTATS: whether its statistics are printed at each interval
 * @param reset RSTATS: whether they then start again from zero
 */
public record LineOptions(
    boolean trace, int traceBytes, Duration interval, boolean print, boolean reset) {
  /** No trace, and nothing at intervals. */
  public static final LineOptions NONE =
      new LineOptions(false, 4096, Duration.ofHours(1), false, false);
}
