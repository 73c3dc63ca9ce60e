package io.adamesh.database.internal.store.jdbc;

import io.adamesh.database.internal.store.Page;
import io.adamesh.database.internal.store.Snapshot;
import io.adamesh.database.internal.store.Span;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoreException;
import io.adamesh.database.internal.store.StoredBranch;
import io.adamesh.database.internal.store.StoredFile;
import java.net.SocketTimeoutException;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A store on any SQL engine: a pool of connections that read, and one that writes. */
final class JdbcStore implements Store {
  static final int READERS = 16;

  /** The classes of SQL states for a connection that broke, or that the server ended. */
  private static final List<String> DISCONNECTED = List.of("08", "57P");

  private final Pool readers;
  private final Writer writer;
  private final Queries.Pages pages;
  private final String place;

  /**
   * Takes over the connections.
   *
   * @param place names the store in messages
   */
  JdbcStore(Pool readers, Writer writer, Queries.Pages pages, String place) {
    this.readers = readers;
    this.writer = writer;
    this.pages = pages;
    this.place = place;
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
    return read(sql -> Queries.records(sql, pages, file, isns, limit));
  }

  @Override
  public Page<byte[]> keys(Span<byte[]> span, int limit) {
    return read(sql -> Queries.keys(sql, span, limit));
  }

  @Override
  public long recordCount(int file) {
    return read(sql -> Queries.recordCount(sql, file));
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
  public List<StoredBranch> prepared() {
    return read(PreparedRows::read);
  }

  @Override
  public Snapshot snapshot() {
    writer.checkHeld();
    return new JdbcSnapshot(readers, pages, place);
  }

  @Override
  public Batch begin() {
    return writer.begin();
  }

  @Override
  public void checkRoomToUndo() {
    writer.checkRoomToUndo();
  }

  @Override
  public void close() {
    readers.close();
    writer.close();
  }

  /** Whether this store's own writer left a mark that was read from a server. */
  boolean hasLeft(String mark) {
    return writer instanceof PostgresWriter postgres && postgres.hasLeft(mark);
  }

  private <T> T read(Query<T> query) {
    try {
      try {
        return attempt(query);
      } catch (SQLException e) {
        if (!isDisconnection(e)) {
          throw e;
        }
        // A server or a firewall may have ended the idle connections, and no call need fail of
        // that.
        readers.dropIdle();
        return attempt(query);
      }
    } catch (SQLException e) {
      throw new StoreException("cannot read " + place, e);
    }
  }

  private <T> T attempt(Query<T> query) throws SQLException {
    writer.checkHeld();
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
  }

  private static boolean isDisconnection(SQLException failure) {
    return DISCONNECTED.stream().anyMatch(String.valueOf(failure.getSQLState())::startsWith)
        && !(failure.getCause() instanceof SocketTimeoutException);
  }

  private interface Query<T> {
    T run(Sql sql) throws SQLException;
  }
}
