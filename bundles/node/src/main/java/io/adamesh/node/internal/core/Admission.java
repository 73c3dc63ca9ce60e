package io.adamesh.node.internal.core;

import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Problem;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Decides whether a client's call may enter the network, and counts those that have. */
public final class Admission {
  /** What a session gets that was started after DRAIN. */
  public static final Failure NO_NEW_SESSION =
      Problem.SHUTTING_DOWN.because("the node is draining, and takes no new session");

  private final Supplier<Limits> limits;
  private final Statistics statistics;
  private final AtomicInteger running = new AtomicInteger();
  private final AtomicInteger mostRunning = new AtomicInteger();
  private volatile @Nullable Failure closed;

  /** While the node drains, the ID of the last session that was started before. */
  private volatile long lastSession = Long.MAX_VALUE;

  Admission(Supplier<Limits> limits, Statistics statistics) {
    this.limits = limits;
    this.statistics = statistics;
  }

  /**
   * Returns why a call is refused, or else null, and then {@link #leave} must follow.
   *
   * @param freesHolds whether it ends a transaction. NC does not keep such a call out, since the
   *     calls that fill NC may all be waiting for those holds
   */
  @Nullable Failure enter(Message request, boolean freesHolds) {
    statistics.add(Statistic.CALLS);
    Failure refusal = closed;
    if (refusal != null) {
      return refusal;
    }
    Limits current = limits.get();
    if (current.maxBufferBytes() != Long.MAX_VALUE && exceeds(request, current.maxBufferBytes())) {
      statistics.add(Statistic.CALLS_NOT_ADMITTED);
      return Problem.TOO_LARGE.because(
          "the call's buffers are larger than LU=" + current.maxBufferBytes());
    }
    int now = running.incrementAndGet();
    if (now > current.maxCalls() && !freesHolds) {
      leave();
      statistics.add(Statistic.CALLS_NOT_ADMITTED);
      return Problem.QUEUE_FULL.because("NC=" + current.maxCalls() + " calls are already running");
    }
    if (now > mostRunning.get()) {
      mostRunning.accumulateAndGet(now, Math::max);
    }
    return null;
  }

  void leave() {
    running.decrementAndGet();
  }

  /** Whether the node refuses new sessions and new transactions. */
  public boolean isDraining() {
    return lastSession != Long.MAX_VALUE;
  }

  void drainAfter(long session) {
    lastSession = session;
  }

  /** Why a draining node refuses a session's call, or null. */
  @Nullable Failure drainRefusal(NodeSession session, CommandCode.Effect effect) {
    if (session.id() > lastSession
        || (session.isBetweenUsers() && !session.branches.inTransaction())) {
      return NO_NEW_SESSION;
    }
    boolean begins = effect == CommandCode.Effect.HOLDS || effect == CommandCode.Effect.CHANGES;
    return begins && !session.branches.inTransaction()
        ? Problem.SHUTTING_DOWN.because("the node is draining, and takes no new transaction")
        : null;
  }

  /** Refuses every call from now on. */
  public void close(Failure refusal) {
    closed = refusal;
  }

  /** Why every call is refused, or null while the node takes calls. */
  public @Nullable Failure closure() {
    return closed;
  }

  /** The calls of this node's clients that await their replies. */
  public int running() {
    return running.get();
  }

  /** The most that ever did at once. */
  public int mostRunning() {
    return mostRunning.get();
  }

  private static boolean exceeds(Message request, long limit) {
    long left = limit;
    for (int index = 0; index < request.bufferCount() && left >= 0; index++) {
      left -= request.bufferSize(index);
    }
    return left < 0;
  }
}
