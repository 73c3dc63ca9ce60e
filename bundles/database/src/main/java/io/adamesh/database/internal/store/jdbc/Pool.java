package io.adamesh.database.internal.store.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Semaphore;

/** A bounded number of connections, opened when first needed and replaced after a failure. */
final class Pool implements AutoCloseable {
  /** Opens connections. */
  interface Source {
    Connection connect() throws SQLException;
  }

  private final Source source;
  private final int size;
  private final Semaphore permits;
  private final Deque<Sql> idle = new ConcurrentLinkedDeque<>();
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
      return sql == null ? new Sql(source.connect()) : sql;
    } catch (SQLException | RuntimeException e) {
      permits.release();
      throw e;
    }
  }

  void giveBack(Sql sql) {
    // The one used last has the warmest cache.
    idle.addFirst(sql);
    permits.release();
  }

  /** Closes a connection whose state is unknown, which also undoes its transaction. */
  void discard(Sql sql) {
    sql.close();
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
    }
  }
}
