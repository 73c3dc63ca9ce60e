package io.adamesh.database.internal.call;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs one user's tasks one after the other, so that its state needs no lock. */
final class Turns {
  private static final Logger LOG = LoggerFactory.getLogger(Turns.class);

  private record Turn(Executor executor, Runnable task) {}

  /** The first is under way. It stays short: a user has one call, and few things can befall it. */
  private final Queue<Turn> turns = new ArrayDeque<>(2);

  /** Hands a task to an executor once the tasks before it are done. */
  void run(Executor executor, Runnable task) {
    Turn turn = new Turn(executor, task);
    synchronized (this) {
      turns.add(turn);
      if (turns.size() > 1) {
        return;
      }
    }
    start(turn);
  }

  private void start(Turn turn) {
    turn.executor().execute(() -> take(turn));
  }

  private void take(Turn turn) {
    try {
      turn.task().run();
    } catch (RuntimeException | Error e) {
      LOG.error("A task of a database user failed", e);
    }
    Turn next;
    synchronized (this) {
      turns.remove();
      next = turns.peek();
    }
    if (next != null) {
      start(next);
    }
  }
}
