package io.adamesh.database.internal.store.jdbc;

import io.adamesh.database.internal.store.Page;
import io.adamesh.database.internal.store.Snapshot;
import io.adamesh.database.internal.store.Span;
import io.adamesh.database.internal.store.StoreException;
import io.adamesh.database.internal.store.StoredFile;
import java.sql.SQLException;
import java.util.List;

/** One engine transaction that only reads. */
final class JdbcSnapshot implements Snapshot {
  private final Pool pool;
  private final Queries.Pages pages;
  private final String place;
  private final Sql sql;
  private final List<StoredFile> files;

  JdbcSnapshot(Pool pool, Queries.Pages pages, String place) {
    this.pages = pages;
    this.pool = pool;
    this.place = place;
    try {
      sql = pool.take();
    } catch (SQLException e) {
      throw failure(e);
    }
    try {
      sql.freezeView();
      // In both engines it is the first read that fixes the instant.
      files = Queries.files(sql);
    } catch (SQLException e) {
      pool.discard(sql);
      throw failure(e);
    }
  }

  @Override
  public List<StoredFile> files() {
    return files;
  }

  @Override
  public Page<Long> records(int file, Span<Long> isns, int limit) {
    try {
      return Queries.records(sql, pages, file, isns, limit);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  @Override
  public Page<byte[]> keys(Span<byte[]> span, int limit) {
    try {
      return Queries.keys(sql, span, limit);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  @Override
  public Page<String> etData(String fromUserId, int limit) {
    try {
      return Queries.etData(sql, fromUserId, limit);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    pool.discard(sql);
  }

  private StoreException failure(SQLException cause) {
    return new StoreException("cannot read " + place, cause);
  }
}
