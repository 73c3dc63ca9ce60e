package io.adamesh.node.internal.core;

import io.adamesh.api.Loop;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Times many things that share one limit, with one timer and no garbage. Since they expire in the
 * order in which they were started, a linked list is enough. Use it on its loop.
 */
public final class Deadlines<T> {
  /** The longest sleep while anything waits, so that a shortened limit takes effect soon. */
  private static final long LONGEST_SLEEP_NANOS = Duration.ofSeconds(1).toNanos();

  private final Loop loop;
  private final Supplier<Duration> limit;
  private final Consumer<T> onExpiry;
  private final Ticket<T> ring = new Ticket<>(null);
  private boolean armed;

  /** One thing's place in the list. Its owner keeps it and uses it again. */
  public static final class Ticket<T> {
    private final @Nullable T owner;
    private Ticket<T> previous = this;
    private Ticket<T> next = this;
    private long startedNanos;

    /** A ticket that is not running. */
    public Ticket(@Nullable T owner) {
      this.owner = owner;
    }

    /** The loop's time at its last start. */
    long startedNanos() {
      return startedNanos;
    }

    /** Stops the time, if it runs. */
    public void stop() {
      previous.next = next;
      next.previous = previous;
      previous = this;
      next = this;
    }
  }

  /** Calls {@code onExpiry} for each ticket that runs longer than the limit then in force. */
  public Deadlines(Loop loop, Supplier<Duration> limit, Consumer<T> onExpiry) {
    this.loop = loop;
    this.limit = limit;
    this.onExpiry = onExpiry;
  }

  /** Starts a ticket's time, or starts it again. */
  public void start(Ticket<T> ticket) {
    ticket.stop();
    ticket.startedNanos = loop.nanoTime();
    ticket.previous = ring.previous;
    ticket.next = ring;
    ring.previous.next = ticket;
    ring.previous = ticket;
    if (!armed) {
      arm();
    }
  }

  /** The owners of the running tickets, oldest first. */
  public List<T> running() {
    List<T> owners = new ArrayList<>();
    for (Ticket<T> ticket = ring.next; ticket.owner != null; ticket = ticket.next) {
      owners.add(ticket.owner);
    }
    return owners;
  }

  private void arm() {
    armed = ring.next.owner != null;
    if (armed) {
      long left = ring.next.startedNanos + limit.get().toNanos() - loop.nanoTime();
      loop.schedule(
          Duration.ofNanos(Math.max(0, Math.min(left, LONGEST_SLEEP_NANOS))), this::expire);
    }
  }

  private void expire() {
    long latestStart = loop.nanoTime() - limit.get().toNanos();
    try {
      for (Ticket<T> oldest = ring.next;
          oldest.owner != null && oldest.startedNanos - latestStart <= 0;
          oldest = ring.next) {
        oldest.stop();
        onExpiry.accept(oldest.owner);
      }
    } finally {
      arm();
    }
  }
}
