package io.adamesh.api.driver;

import java.time.Duration;

/**
 * When to try again after a failure.
 *
 * @param interval zero for never
 * @param limit the most retries, or 0 for no limit
 */
public record Retry(Duration interval, int limit) {
  public static final Retry NEVER = new Retry(Duration.ZERO, 0);

  /** Whether another try is due after this many retries in a row. */
  public boolean allowsAnother(int retriesMade) {
    return !interval.isZero() && (limit == 0 || retriesMade < limit);
  }
}
