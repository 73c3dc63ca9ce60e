package io.adamesh.database.internal.store.jdbc;

import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoreException;
import java.sql.SQLException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The connection that holds a store's lock, and is the only one that writes to it. A keeper thread
 * tests it while it is idle, and replaces it when it is lost.
 *
 * <pre>
 *   held <-> lost -> ended (the store has changed meanwhile, or was closed)
 * </pre>
 *
 * <p>Reads stop too while it is lost. A commit that is in doubt may still be running on the server,
 * and its outcome is fixed only once the lock can be had again.
 */
final class PostgresWriter implements Writer {
  static final long RETRY_MILLIS = 500;

  private sealed interface State {}

  private record Held(Sql sql) implements State {}

  private record Lost(String cause) implements State {}

  private record Ended(String cause) implements State {}

  private final PostgresConnector connector;
  private final PostgresClaim claim;
  private final Pool readers;
  private final Stores.Watcher watcher;
  private final Semaphore turn = new Semaphore(1, /* fair= */ true);
  private final ScheduledExecutorService keeper;
  private volatile State state;
  private volatile @Nullable PostgresBatch batch;

  /** Takes over a connection on which the claim has been established. */
  PostgresWriter(
      Sql sql,
      PostgresConnector connector,
      PostgresClaim claim,
      Pool readers,
      Stores.Watcher watcher) {
    this.state = new Held(sql);
    this.connector = connector;
    this.claim = claim;
    this.readers = readers;
    this.watcher = watcher;
    this.keeper =
        Executors.newSingleThreadScheduledExecutor(
            task -> {
              Thread thread = new Thread(task, "adamesh-keeper-" + connector.schema);
              thread.setDaemon(true);
              return thread;
            });
    keeper.scheduleWithFixedDelay(this::keep, RETRY_MILLIS, RETRY_MILLIS, TimeUnit.MILLISECONDS);
  }

  @Override
  public Store.Batch begin() {
    // Nobody waits for the turn of a keeper that is trying to connect.
    checkHeld();
    turn.acquireUninterruptibly();
    try {
      Sql sql = held();
      // Apart from the commit, so that a connection that is already dead leaves nothing in doubt.
      sql.prepared("BEGIN").execute();
      PostgresBatch begun = new PostgresBatch(sql, claim, connector.place, open -> end(sql, open));
      batch = begun;
      return begun;
    } catch (SQLException e) {
      StoreException failure = lose(e);
      turn.release();
      throw failure;
    } catch (RuntimeException | Error e) {
      turn.release();
      throw e;
    }
  }

  @Override
  public void checkHeld() {
    held();
  }

  @Override
  public void close() {
    turn.acquireUninterruptibly();
    keeper.shutdown();
    enter(new Ended(connector.place + " is closed"));
    turn.release();
  }

  boolean hasLeft(String mark) {
    return claim.isOwn(mark);
  }

  private Sql held() {
    State now = state;
    if (now instanceof Held held) {
      return held.sql();
    }
    throw new StoreException(now instanceof Lost lost ? lost.cause() : ((Ended) now).cause());
  }

  private void end(Sql sql, boolean uncommitted) {
    try {
      if (uncommitted) {
        sql.execute("ROLLBACK");
      }
    } catch (SQLException | RuntimeException | Error e) {
      lose(e);
    } finally {
      batch = null;
      turn.release();
    }
  }

  private void keep() {
    if (!turn.tryAcquire()) {
      PostgresBatch running = batch;
      if (running != null) {
        running.abortIfOverdue();
      }
      return;
    }
    try {
      if (state instanceof Held held) {
        held.sql().prepared("SELECT 1").execute();
      } else if (state instanceof Lost) {
        reconnect();
      }
    } catch (StoreException e) {
      enter(new Ended(String.valueOf(e.getMessage())));
    } catch (SQLException | RuntimeException | Error e) {
      lose(e);
    } finally {
      turn.release();
    }
  }

  private void reconnect() throws SQLException {
    Sql sql = new Sql(connector.connect());
    try {
      if (!claim.tryLock(sql)) {
        throw new SQLException("another node has its lock, or the lost connection still has");
      }
      claim.confirm(sql);
    } catch (SQLException | RuntimeException | Error e) {
      sql.close();
      throw e;
    }
    readers.dropIdle();
    enter(new Held(sql));
  }

  private StoreException lose(Throwable cause) {
    StoreException failure = new StoreException("cannot reach " + connector.place, cause);
    enter(new Lost(String.valueOf(failure.getMessage())));
    return failure;
  }

  private void enter(State next) {
    State before = state;
    state = next;
    if (before instanceof Held held) {
      held.sql().close();
    }
    if (next.equals(before) || keeper.isShutdown() || watcher.isClosing()) {
      return;
    }
    if (next instanceof Lost lost) {
      watcher.down(lost.cause());
    } else if (next instanceof Ended ended) {
      readers.dropIdle();
      watcher.down(ended.cause());
    } else {
      watcher.up();
    }
  }
}
