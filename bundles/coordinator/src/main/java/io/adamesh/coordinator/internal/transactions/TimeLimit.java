package io.adamesh.coordinator.internal.transactions;

import io.adamesh.api.Registration;
import io.adamesh.api.call.Session;
import io.adamesh.api.transactions.TransactionManager;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * TMGTT for one session. One timer serves transaction after transaction. Use it on the session's
 * loop.
 */
final class TimeLimit {
  private final Session session;
  private final Runnable onPassed;
  private Duration limit = Duration.ZERO;
  private @Nullable Registration timer;

  TimeLimit(Session session, Runnable onPassed) {
    this.session = session;
    this.onPassed = onPassed;
  }

  /** Notes a hold or a change, which begins a transaction if none is open. */
  void onWork(Duration wanted) {
    if (session.get(TransactionManager.BEGAN) == null) {
      session.put(TransactionManager.BEGAN, session.loop().nanoTime());
    }
    if (timer == null || !wanted.equals(limit)) {
      limit = wanted;
      check();
    }
  }

  void stop() {
    if (timer != null) {
      timer.close();
      timer = null;
    }
  }

  private void check() {
    stop();
    Long began = session.get(TransactionManager.BEGAN);
    if (began != null) {
      long left = began + limit.toNanos() - session.loop().nanoTime();
      timer = session.loop().schedule(Duration.ofNanos(Math.max(0, left)), this::onTimer);
    }
  }

  private void onTimer() {
    timer = null;
    Long began = session.get(TransactionManager.BEGAN);
    if (began != null && session.loop().nanoTime() - began >= limit.toNanos()) {
      onPassed.run();
    } else {
      check();
    }
  }
}
