package io.adamesh.database.internal.data;

import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoreException;
import io.adamesh.database.internal.store.WriteSet;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;

/**
 * Writes commits to the store. Those that arrive while one batch is being flushed make up the next,
 * so they share an engine transaction and its flush. A user has at most one here.
 */
public final class Committer {
  /** How a commit ended. It is told on the committing thread, and must not throw. */
  public interface Listener {
    void onCommitted();

    /** Says that nothing was written. */
    void onUndone(Throwable cause);

    /** Says that the flush failed, so that the store has all of the changes or none. */
    void onInDoubt(Throwable cause);
  }

  private record Commit(WriteSet changes, Listener listener) {}

  private final Store store;
  private final Executor executor;
  private final LongAdder commits = new LongAdder();
  private final LongAdder flushes = new LongAdder();
  private List<Commit> queued = new ArrayList<>();
  private boolean draining;

  /** Makes a committer that uses at most one thread of the executor at a time. */
  public Committer(Store store, Executor executor) {
    this.store = store;
    this.executor = executor;
  }

  /** Queues a commit, which can then no longer be withdrawn. */
  public void commit(WriteSet changes, Listener listener) {
    synchronized (this) {
      queued.add(new Commit(changes, listener));
      if (draining) {
        return;
      }
      draining = true;
    }
    executor.execute(this::drain);
  }

  public long commitCount() {
    return commits.sum();
  }

  public long flushCount() {
    return flushes.sum();
  }

  private void drain() {
    for (List<Commit> batch = takeQueued(); !batch.isEmpty(); batch = takeQueued()) {
      Consumer<Listener> outcome = write(batch);
      batch.forEach(commit -> outcome.accept(commit.listener()));
    }
  }

  private synchronized List<Commit> takeQueued() {
    List<Commit> batch = queued;
    queued = new ArrayList<>();
    draining = !batch.isEmpty();
    return batch;
  }

  private Consumer<Listener> write(List<Commit> together) {
    boolean flushing = false;
    try (Store.Batch batch = store.begin()) {
      together.forEach(commit -> batch.write(commit.changes()));
      flushing = true;
      batch.commit();
    } catch (RuntimeException | Error e) {
      // Even without memory each user must hear of the failure, and later commits must go on.
      boolean inDoubt = flushing && !StoreException.isSurelyUndone(e);
      return inDoubt ? listener -> listener.onInDoubt(e) : listener -> listener.onUndone(e);
    }
    commits.add(together.size());
    flushes.increment();
    return Listener::onCommitted;
  }
}
