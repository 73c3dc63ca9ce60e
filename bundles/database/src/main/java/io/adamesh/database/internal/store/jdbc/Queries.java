package io.adamesh.database.internal.store.jdbc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.adamesh.database.internal.store.Page;
import io.adamesh.database.internal.store.Row;
import io.adamesh.database.internal.store.Span;
import io.adamesh.database.internal.store.StoredFile;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every read of a store, in SQL that SQLite and PostgreSQL share. */
final class Queries {
  /** A page of records ends once it has this much. */
  static final int PAGE_BYTES = 256 * 1024;

  /** One query looks through this many ISNs for a free one, so that it ends in time. */
  private static final int FREE_ISN_WINDOW = 100_000;

  private static final long ISN_MASK = 0xFFFF_FFFFL;
  private static final String RECORDS = "SELECT id, data FROM records WHERE id >= ? AND id < ?";
  private static final String KEYS = "SELECT entry FROM index_keys WHERE entry >= ? AND entry < ?";

  private Queries() {}

  static long recordId(int file, long isn) {
    return ((long) file << Integer.SIZE) + isn;
  }

  static List<StoredFile> files(Sql sql) throws SQLException {
    PreparedStatement query =
        sql.prepared(
            "SELECT number, definition, defined_micros, top_isn, owner_length, ciphered"
                + " FROM files ORDER BY number");
    List<StoredFile> files = new ArrayList<>();
    try (ResultSet rows = query.executeQuery()) {
      while (rows.next()) {
        files.add(
            new StoredFile(
                rows.getInt("number"),
                rows.getString("definition"),
                rows.getLong("defined_micros"),
                rows.getLong("top_isn"),
                rows.getInt("owner_length"),
                rows.getInt("ciphered") != 0));
      }
    }
    return files;
  }

  static byte @Nullable [] record(Sql sql, int file, long isn) throws SQLException {
    PreparedStatement query = sql.prepared("SELECT data FROM records WHERE id = ?");
    query.setLong(1, recordId(file, isn));
    try (ResultSet rows = query.executeQuery()) {
      return rows.next() ? rows.getBytes(1) : null;
    }
  }

  /** The queries for a page of records, in each direction. */
  record Pages(String ascending, String descending) {
    /** Wraps the query <code>{rows}</code>, whose order is <code>{order}</code>, in another. */
    static Pages within(String wrapper) {
      String query = wrapper.replace("{rows}", RECORDS + " ORDER BY {order} LIMIT ?");
      return new Pages(query.replace("{order}", "id"), query.replace("{order}", "id DESC"));
    }
  }

  static Page<Long> records(Sql sql, Pages pages, int file, Span<Long> isns, int limit)
      throws SQLException {
    PreparedStatement query =
        sql.prepared(isns.descending() ? pages.descending() : pages.ascending());
    query.setLong(1, recordId(file, isns.low()));
    query.setLong(2, recordId(file, isns.high()));
    query.setInt(3, limit);
    List<Row<Long>> found = new ArrayList<>();
    long bytes = 0;
    try (ResultSet rows = query.executeQuery()) {
      while (bytes < PAGE_BYTES && rows.next()) {
        Row<Long> row = new Row<>(rows.getLong(1) & ISN_MASK, rows.getBytes(2));
        found.add(row);
        bytes += row.data().length;
      }
    }
    return new Page<>(found, found.size() == limit || bytes >= PAGE_BYTES);
  }

  static Page<byte[]> keys(Sql sql, Span<byte[]> span, int limit) throws SQLException {
    PreparedStatement query =
        sql.prepared(
            span.descending()
                ? KEYS + " ORDER BY entry DESC LIMIT ?"
                : KEYS + " ORDER BY entry LIMIT ?");
    query.setBytes(1, span.low());
    query.setBytes(2, span.high());
    query.setInt(3, limit);
    List<Row<byte[]>> found = new ArrayList<>();
    try (ResultSet rows = query.executeQuery()) {
      while (rows.next()) {
        found.add(new Row<>(rows.getBytes(1), Row.NO_DATA));
      }
    }
    return new Page<>(found, found.size() == limit);
  }

  static long recordCount(Sql sql, int file) throws SQLException {
    PreparedStatement query = sql.prepared("SELECT COUNT(*) FROM records WHERE id >= ? AND id < ?");
    query.setLong(1, recordId(file, 0));
    query.setLong(2, recordId(file + 1, 0));
    try (ResultSet rows = query.executeQuery()) {
      return rows.next() ? rows.getLong(1) : 0;
    }
  }

  static long firstFreeIsn(Sql sql, int file, long from) throws SQLException {
    PreparedStatement taken = sql.prepared("SELECT 1 FROM records WHERE id = ?");
    PreparedStatement lastOfRun =
        sql.prepared(
            "SELECT r.id FROM records r WHERE r.id >= ? AND r.id < ?"
                + " AND NOT EXISTS (SELECT 1 FROM records n WHERE n.id = r.id + 1)"
                + " ORDER BY r.id LIMIT 1");
    for (long start = from; ; start += FREE_ISN_WINDOW) {
      taken.setLong(1, recordId(file, start));
      try (ResultSet rows = taken.executeQuery()) {
        if (!rows.next()) {
          return start;
        }
      }
      lastOfRun.setLong(1, recordId(file, start));
      lastOfRun.setLong(2, recordId(file, Math.min(start + FREE_ISN_WINDOW, ISN_MASK)));
      try (ResultSet rows = lastOfRun.executeQuery()) {
        if (rows.next()) {
          return (rows.getLong(1) & ISN_MASK) + 1;
        }
      }
    }
  }

  static Page<String> etData(Sql sql, String fromUserId, int limit) throws SQLException {
    PreparedStatement query =
        sql.prepared(
            "SELECT user_id, data FROM et_data WHERE user_id >= ? ORDER BY user_id LIMIT ?");
    query.setBytes(1, fromUserId.getBytes(ISO_8859_1));
    query.setInt(2, limit);
    List<Row<String>> found = new ArrayList<>();
    try (ResultSet rows = query.executeQuery()) {
      while (rows.next()) {
        found.add(new Row<>(new String(rows.getBytes(1), ISO_8859_1), rows.getBytes(2)));
      }
    }
    return new Page<>(found, found.size() == limit);
  }
}
