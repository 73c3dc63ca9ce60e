package io.adamesh.database.internal.store.jdbc;

import java.sql.SQLException;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Semaphore;
import javax.sql.DataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A bounded number of connections, opened when first needed and replaced after a failure. */
final class Pool implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Pool.class);

  private final DataSource source;
  private final int size;
  private final Semaphore permits;
  private final Deque<Sql> idle = new ConcurrentLinkedDeque<>();
  private volatile boolean closed;

  Pool(DataSource source, int size) {
    this.source = source;
    this.size = size;
    this.permits = new Semaphore(size);
  }

  /** Waits for a connection. Hand it to {@link #giveBack} or {@link #discard}. */
  Sql take() throws SQLException {
    permits.acquireUninterruptibly();
    try {
      if (closed) {
        throw new SQLException("it is closed");
      }
      Sql sql = idle.pollFirst();
      return sql == null ? new Sql(source.getConnection()) : sql;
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
    closeQuietly(sql);
    permits.release();
  }

  /** Waits until no connection is in use, and closes them all. */
  @Override
  public void close() {
    closed = true;
    permits.acquireUninterruptibly(size);
    idle.forEach(Pool::closeQuietly);
    idle.clear();
    permits.release(size);
  }

  private static void closeQuietly(Sql sql) {
    try {
      sql.close();
    } catch (SQLException e) {
      LOG.warn("A connection to a store did not close in order", e);
    }
  }
}
