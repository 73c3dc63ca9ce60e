package io.adamesh.database.internal.store.jdbc;

import io.adamesh.api.Registration;
import io.adamesh.database.internal.store.StoreException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/**
 * The connection that writes to a SQLite file. When the disk refuses a write, it reports the store
 * as down, and tries a write of its own until one works: a node that is not healthy may get no call
 * that would show it.
 */
final class SqliteWriter implements Writer {
  static final Duration RETRY = Duration.ofMillis(500);

  private static final Logger LOG = LoggerFactory.getLogger(SqliteWriter.class);
  private static final int PROBE_BYTES = 64 << 10;

  /** A batch of a load with its index keys, twice: in the log, and then in the file. */
  private static final long UNDO_ROOM_BYTES = 16 << 20;

  /**
   * A quota or a limit on a file's size gives the second. Either way the log lacks the commit's
   * last frame.
   */
  private static final Set<SQLiteErrorCode> UNWRITTEN =
      Set.of(SQLiteErrorCode.SQLITE_FULL, SQLiteErrorCode.SQLITE_IOERR_WRITE);

  private final Pool pool;
  private final Registration lock;
  private final Path file;

  /** Null until the store is open, and once it is closed. */
  private Stores.@Nullable Watcher watcher;

  /** The thread that tries to write, for as long as the disk refuses. */
  private volatile @Nullable Thread prober;

  /** Takes over a pool of one connection, and the lock. */
  SqliteWriter(Pool pool, Registration lock, Path file) {
    this.pool = pool;
    this.lock = lock;
    this.file = file;
  }

  synchronized void reportTo(Stores.Watcher next) {
    watcher = next;
  }

  /** Whether a failure is one that room on the disk would mend. */
  static boolean lacksRoom(StoreException failure) {
    return failure.getCause() instanceof SQLiteException refusal
        && (UNWRITTEN.contains(refusal.getResultCode())
            || refusal.getResultCode() == SQLiteErrorCode.SQLITE_IOERR_SHMSIZE);
  }

  @Override
  public SqliteBatch begin() {
    return new SqliteBatch(pool, this);
  }

  @Override
  public void checkHeld() {
    // A file's lock lasts as long as the process.
  }

  @Override
  public void checkRoomToUndo() {
    try (SqliteBatch batch = begin()) {
      if (spareBytes(batch) < UNDO_ROOM_BYTES) {
        throw new StoreException(
            "the disk of " + file + " has less than " + (UNDO_ROOM_BYTES >> 20) + " MiB to spare");
      }
    }
  }

  @Override
  public void close() {
    synchronized (this) {
      watcher = null;
      prober = null;
    }
    pool.close();
    lock.close();
  }

  String place() {
    return file.toString();
  }

  /** Notes a batch's failure, and returns what its user is to be told. */
  StoreException onFailure(SQLException cause) {
    String what = "cannot write " + file;
    StoreException failure =
        cause instanceof SQLiteException refusal && UNWRITTEN.contains(refusal.getResultCode())
            ? StoreException.undone(what, cause)
            : new StoreException(what, cause);
    if (lacksRoom(failure)) {
      onNoRoom(String.valueOf(failure.getMessage()));
    }
    return failure;
  }

  void onCommitted() {
    if (prober != null) {
      onRoomAgain();
    }
  }

  private synchronized void onNoRoom(String cause) {
    if (prober == null && watcher != null && !watcher.isClosing()) {
      Thread thread = new Thread(this::probeUntilWritten, "adamesh-probe-" + file.getFileName());
      thread.setDaemon(true);
      prober = thread;
      thread.start();
      watcher.down(cause);
    }
  }

  private synchronized void onRoomAgain() {
    if (prober != null && watcher != null && !watcher.isClosing()) {
      watcher.up();
    }
    prober = null;
  }

  private void probeUntilWritten() {
    LockSupport.parkNanos(RETRY.toNanos());
    while (Objects.equals(prober, Thread.currentThread())) {
      try (SqliteBatch batch = begin()) {
        probe(batch);
      } catch (StoreException stillRefused) {
        LOG.debug("A store still cannot be written", stillRefused);
      }
      LockSupport.parkNanos(RETRY.toNanos());
    }
  }

  private void probe(SqliteBatch batch) {
    // The log may be what has filled the disk, and once copied it is written from its start again.
    // A copy that does not fit would only use up the room that an operator has just made.
    boolean logFits = spareBytes(batch) >= 0;
    batch.writeTrial(logFits, PROBE_BYTES);
    batch.commit();
  }

  /** What the disk will have left once the log is copied into the file. */
  private long spareBytes(SqliteBatch batch) {
    try {
      long growth = Math.max(0, batch.storeBytes() - Files.size(file));
      return file.toFile().getUsableSpace() - growth;
    } catch (IOException e) {
      throw new StoreException("cannot measure " + file, e);
    }
  }
}
