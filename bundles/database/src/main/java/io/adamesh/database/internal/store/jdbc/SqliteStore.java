package io.adamesh.database.internal.store.jdbc;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.Registration;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoreException;
import io.adamesh.database.internal.store.StoredFile;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;

/** Opens stores that are SQLite files. */
public final class SqliteStore {
  /** Only the type INTEGER makes a primary key the row's own ID. */
  private static final Schema.Dialect DIALECT =
      new Schema.Dialect("BLOB", "INTEGER", "WITHOUT ROWID");

  private static final int READER_CACHE_KIB = 4 * 1024;
  private static final int WRITER_CACHE_KIB = 32 * 1024;
  private static final int KEPT_LOG_BYTES = 32 << 20;
  private static final int BUSY_TIMEOUT_MS = 10_000;

  /**
   * Commits wait while the log is copied into the file. With SQLite's 1,000 pages that costs a
   * quarter of them. This many still fit into the log that is kept.
   */
  private static final int PAGES_A_CHECKPOINT = 7000;

  private SqliteStore() {}

  /**
   * Opens a store, and creates it if there is none. It tries for as long as the disk is full.
   *
   * @param encoding of its A fields, which cannot change afterwards
   * @throws StoreException if another node has it open, or it is of another format or encoding
   */
  static Store open(Path file, String encoding, Stores.Watcher watcher) {
    for (boolean first = true; ; first = false) {
      try {
        return attempt(file, encoding, watcher);
      } catch (StoreException e) {
        if (!SqliteWriter.lacksRoom(e) || watcher.isClosing()) {
          throw e;
        }
        if (first) {
          watcher.down(String.valueOf(e.getMessage()));
        }
        LockSupport.parkNanos(SqliteWriter.RETRY.toNanos());
      }
    }
  }

  private static Store attempt(Path file, String encoding, Stores.Watcher watcher) {
    Path path = file.toAbsolutePath();
    SqliteWriter writer =
        new SqliteWriter(new Pool(source(path, WRITER_CACHE_KIB), 1), lock(path), path);
    try (SqliteBatch batch = writer.begin()) {
      batch.prepareSchema(DIALECT, encoding);
      batch.commit();
    } catch (RuntimeException e) {
      writer.close();
      throw e;
    }
    writer.reportTo(watcher);
    Pool readers = new Pool(source(path, READER_CACHE_KIB), JdbcStore.READERS);
    return new JdbcStore(readers, writer, Queries.Pages.within("{rows}"), path.toString());
  }

  static Stores.Trial tryOpen(Path file, String encoding, Stores.Watcher watcher) {
    boolean isNew = Files.notExists(file, LinkOption.NOFOLLOW_LINKS);
    return new Stores.Trial(attempt(file, encoding, watcher), isNew ? () -> erase(file) : () -> {});
  }

  /** Reads beside a node that may have the store open. Nothing if it cannot be read. */
  static Optional<List<StoredFile>> peek(Path file) {
    if (Files.notExists(file)) {
      return Optional.of(List.of());
    }
    // With no log, SQLite would make one and leave it there, though it only reads.
    boolean hasLog = Files.exists(file.resolveSibling(file.getFileName() + "-wal"));
    SQLiteDataSource source = new SQLiteDataSource();
    source.setReadOnly(true);
    source.setUrl("jdbc:sqlite:" + file.toUri() + (hasLog ? "" : "?immutable=1"));
    try (Sql sql = new Sql(source.getConnection())) {
      return Optional.of(Queries.files(sql));
    } catch (SQLException unreadable) {
      return Optional.empty();
    }
  }

  private static void erase(Path file) {
    try {
      for (String ending : List.of("-wal", "-shm", "", ".lock")) {
        Files.deleteIfExists(file.resolveSibling(file.getFileName() + ending));
      }
    } catch (IOException e) {
      throw new StoreException("cannot remove " + file, e);
    }
  }

  private static Pool.Source source(Path file, int cacheKib) {
    SQLiteConfig config = new SQLiteConfig();
    config.setJournalMode(SQLiteConfig.JournalMode.WAL);
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    config.setJournalSizeLimit(KEPT_LOG_BYTES);
    config.setBusyTimeout(BUSY_TIMEOUT_MS);
    config.setWalAutocheckpoint(PAGES_A_CHECKPOINT);
    config.setGetGeneratedKeys(false);
    // SQLite takes a negative size as KiB.
    config.setCacheSize(-cacheKib);
    SQLiteDataSource source = new SQLiteDataSource(config);
    // As a URI, so that a question mark in the path is not taken for the start of options.
    source.setUrl("jdbc:sqlite:" + file.toUri());
    return source::getConnection;
  }

  /** Locks a file beside the store, since SQLite's own locks last only for a transaction. */
  private static Registration lock(Path file) {
    Path lockFile = file.resolveSibling(file.getFileName() + ".lock");
    try {
      Files.createDirectories(requireNonNull(file.getParent()));
      FileChannel channel =
          FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      Registration lock = () -> unlock(channel, lockFile);
      boolean locked = false;
      try {
        locked = channel.tryLock() != null;
      } catch (OverlappingFileLockException e) {
        throw new StoreException(file + " is already open in this process");
      } finally {
        if (!locked) {
          lock.close();
        }
      }
      if (!locked) {
        throw new StoreException(file + " is in use by another node");
      }
      return lock;
    } catch (IOException e) {
      throw new StoreException("cannot lock " + lockFile, e);
    }
  }

  private static void unlock(FileChannel channel, Path lockFile) {
    try {
      channel.close();
    } catch (IOException e) {
      throw new StoreException("cannot unlock " + lockFile, e);
    }
  }
}
