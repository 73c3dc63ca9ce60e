package io.adamesh.node.internal.core;

import io.adamesh.api.Messages;
import io.adamesh.api.call.Caller;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Identity;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;

/** Where every call that the network fails is counted, logged and kept for DISPLAY ERRORS. */
public final class FailureLog {
  private static final int KEPT = 200;

  private final Clock clock;
  private final Messages messages;
  private final Statistics statistics;
  private final Deque<Entry> recent = new ArrayDeque<>();

  /** One failed call. */
  public record Entry(Instant time, Caller caller, int target, Failure failure) {
    /** The facts in one line, without the time. */
    public String describe() {
      Identity who = caller.identity();
      return String.format(
          Locale.ROOT,
          "Response %d/%d for target %d to %s%s on link %s: %s",
          failure.response(),
          failure.subcode(),
          target,
          who.user().isEmpty() ? "" : "user " + who.user() + " at ",
          caller.address(),
          caller.link(),
          failure.cause());
    }
  }

  FailureLog(Clock clock, Messages messages, Statistics statistics) {
    this.clock = clock;
    this.messages = messages;
    this.statistics = statistics;
  }

  void add(Caller caller, int target, Failure failure) {
    Entry entry = new Entry(clock.instant(), caller, target, failure);
    statistics.add(Statistic.CALLS_FAILED);
    synchronized (recent) {
      if (recent.size() == KEPT) {
        recent.removeFirst();
      }
      recent.addLast(entry);
    }
    messages.issue("AMH0110W", entry.describe());
  }

  /** The latest failures, oldest first. */
  public List<Entry> recent() {
    synchronized (recent) {
      return List.copyOf(recent);
    }
  }
}
