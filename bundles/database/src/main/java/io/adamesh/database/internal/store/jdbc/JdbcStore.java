package io.adamesh.database.internal.store.jdbc;

import io.adamesh.api.Registration;
import io.adamesh.database.internal.store.Page;
import io.adamesh.database.internal.store.Snapshot;
import io.adamesh.database.internal.store.Span;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoreException;
import io.adamesh.database.internal.store.StoredFile;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** A store on any SQL engine: a pool of connections that read, and one that writes. */
final class JdbcStore implements Store {
  private static final int READERS = 16;

  private final Pool readers;
  private final Pool writer;
  private final String place;
  private final Registration lock;

  /**
   * Opens no connection yet.
   *
   * @param place names the store in messages
   * @param lock keeps other nodes out, and is closed last
   */
  JdbcStore(DataSource reading, DataSource writing, String place, Registration lock) {
    this.readers = new Pool(reading, READERS);
    this.writer = new Pool(writing, 1);
    this.place = place;
    this.lock = lock;
  }

  /** Creates the tables, or checks their format. A store that is refused is closed. */
  JdbcStore prepared(Schema.Dialect dialect, String encoding) {
    try (JdbcBatch batch = begin()) {
      batch.prepareSchema(dialect, encoding);
      batch.commit();
    } catch (RuntimeException e) {
      close();
      throw e;
    }
    return this;
  }

  @Override
  public List<StoredFile> files() {
    return read(Queries::files);
  }

  @Override
  public byte @Nullable [] record(int file, long isn) {
    return read(sql -> Optional.ofNullable(Queries.record(sql, file, isn))).orElse(null);
  }

  @Override
  public Page<Long> records(int file, Span<Long> isns, int limit) {
    return read(sql -> Queries.records(sql, file, isns, limit));
  }

  @Override
  public Page<byte[]> keys(Span<byte[]> span, int limit) {
    return read(sql -> Queries.keys(sql, span, limit));
  }

  @Override
  public long firstFreeIsn(int file, long from) {
    return read(sql -> Queries.firstFreeIsn(sql, file, from));
  }

  @Override
  public Page<String> etData(String fromUserId, int limit) {
    return read(sql -> Queries.etData(sql, fromUserId, limit));
  }

  @Override
  public Snapshot snapshot() {
    return new JdbcSnapshot(readers, place);
  }

  @Override
  public JdbcBatch begin() {
    return new JdbcBatch(writer, place);
  }

  @Override
  public void close() {
    readers.close();
    writer.close();
    lock.close();
  }

  private <T> T read(Query<T> query) {
    try {
      Sql sql = readers.take();
      boolean sound = false;
      try {
        T result = query.run(sql);
        sound = true;
        return result;
      } finally {
        if (sound) {
          readers.giveBack(sql);
        } else {
          readers.discard(sql);
        }
      }
    } catch (SQLException e) {
      throw new StoreException("cannot read " + place, e);
    }
  }

  private interface Query<T> {
    T run(Sql sql) throws SQLException;
  }
}
