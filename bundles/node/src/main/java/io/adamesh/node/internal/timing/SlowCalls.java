package io.adamesh.node.internal.timing;

import io.adamesh.api.Messages;
import java.util.concurrent.TimeUnit;

/**
 * One loop's log of slow calls. When a database stalls all calls are slow, so it logs only a few.
 */
final class SlowCalls {
  static final int MOST_A_SECOND = 10;
  private static final long SECOND_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final Messages messages;
  private final Runnable count;
  private long sinceNanos;
  private int logged;
  private long leftOut;

  SlowCalls(Messages messages, Runnable count) {
    this.messages = messages;
    this.count = count;
  }

  /** Counts a slow call, and returns whether to log it. */
  boolean admits(long nowNanos) {
    count.run();
    if (logged == 0 || nowNanos - sinceNanos >= SECOND_NANOS) {
      sinceNanos = nowNanos;
      logged = 0;
    }
    if (logged == MOST_A_SECOND) {
      leftOut++;
      return false;
    }
    logged++;
    return true;
  }

  void log(String text) {
    messages.issue(
        "AMH0175W",
        leftOut == 0 ? text : text + " (" + leftOut + " earlier slow calls were left out)");
    leftOut = 0;
  }
}
