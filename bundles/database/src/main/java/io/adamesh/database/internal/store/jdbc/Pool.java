package io.adamesh.database.internal.store.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** A bounded number of connections, opened when first needed and replaced after a failure. */
final class Pool implements AutoCloseable {
  /** Opens connections. */
  interface Source {
    Connection connect() throws SQLException;
  }

  /** How long to wait for a connection that is in use, when no further one can be opened. */
  private static final Duration SHARING_PATIENCE = Duration.ofSeconds(5);

  /** How often a waiter looks whether any connection is left to wait for. */
  private static final Duration SHARING_ROUND = Duration.ofMillis(100);

  private final Source source;
  private final int size;
  private final Semaphore permits;
  private final BlockingDeque<Sql> idle = new LinkedBlockingDeque<>();
  private final AtomicInteger open = new AtomicInteger();
  private volatile boolean closed;

  Pool(Source source, int size) {
    this.source = source;
    this.size = size;
    // Work that takes the one writer again and again must let commits in between.
    this.permits = new Semaphore(size, /* fair= */ size == 1);
  }

  /** Waits for a connection. Hand it to {@link #giveBack} or {@link #discard}. */
  Sql take() throws SQLException {
    permits.acquireUninterruptibly();
    try {
      if (closed) {
        throw new SQLException("it is closed");
      }
      Sql sql = idle.pollFirst();
      return sql == null ? openOrShare() : sql;
    } catch (SQLException | RuntimeException e) {
      permits.release();
      throw e;
    }
  }

  /**
   * The process may have no descriptor left, or the server no place for another connection. Calls
   * then take turns on those that there are.
   */
  private Sql openOrShare() throws SQLException {
    try {
      Sql sql = new Sql(source.connect());
      open.incrementAndGet();
      return sql;
    } catch (SQLException refused) {
      return awaitFreed().orElseThrow(() -> refused);
    }
  }

  private Optional<Sql> awaitFreed() {
    long deadline = System.nanoTime() + SHARING_PATIENCE.toNanos();
    Sql freed = null;
    try {
      while (freed == null && open.get() > 0 && System.nanoTime() - deadline < 0) {
        freed = idle.pollFirst(SHARING_ROUND.toNanos(), TimeUnit.NANOSECONDS);
      }
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
    }
    return Optional.ofNullable(freed);
  }

  void giveBack(Sql sql) {
    // The one used last has the warmest cache.
    idle.addFirst(sql);
    permits.release();
  }

  /** Closes a connection whose state is unknown, which also undoes its transaction. */
  void discard(Sql sql) {
    sql.close();
    open.decrementAndGet();
    permits.release();
  }

  /** Waits until no connection is in use, and closes them all. */
  @Override
  public void close() {
    closed = true;
    permits.acquireUninterruptibly(size);
    dropIdle();
    permits.release(size);
  }

  /** Closes the connections that are not in use, which a server's restart has left dead. */
  void dropIdle() {
    for (Sql sql = idle.pollFirst(); sql != null; sql = idle.pollFirst()) {
      sql.close();
      open.decrementAndGet();
    }
  }
}
