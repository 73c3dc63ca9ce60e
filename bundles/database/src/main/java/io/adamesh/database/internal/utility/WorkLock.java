package io.adamesh.database.internal.utility;

import io.adamesh.api.Registration;
import io.adamesh.api.operator.CommandException;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Keeps apart the opening of a database, its utilities, a RELOAD and its closing. */
public final class WorkLock {
  /** Each takes one of the store's connections for as long as it runs. */
  private static final int MAX_READERS = 4;

  private static final Duration PATIENCE = Duration.ofSeconds(2);

  private final Semaphore permits = new Semaphore(MAX_READERS, /* fair= */ true);
  private final String part;

  public WorkLock(String part) {
    this.part = part;
  }

  /** Waits for as long as other work takes. */
  public void alone(Runnable work) {
    permits.acquireUninterruptibly(MAX_READERS);
    try {
      work.run();
    } finally {
      permits.release(MAX_READERS);
    }
  }

  public <T> T reading(Subject.Work<T> work) throws IOException {
    return unlessBusy(1, work);
  }

  public <T> T changing(Subject.Work<T> work) throws IOException {
    return unlessBusy(MAX_READERS, work);
  }

  /** Keeps all other work out until the result is closed, or refuses if there is some. */
  public Registration claim() {
    acquire(MAX_READERS);
    return () -> permits.release(MAX_READERS);
  }

  private <T> T unlessBusy(int needed, Subject.Work<T> work) throws IOException {
    acquire(needed);
    try {
      return work.run();
    } finally {
      permits.release(needed);
    }
  }

  private void acquire(int needed) {
    try {
      if (!permits.tryAcquire(needed, PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
        throw new CommandException(
            "AMH0622E: " + part + " is being opened, or busy with another utility");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("it was interrupted");
    }
  }
}
