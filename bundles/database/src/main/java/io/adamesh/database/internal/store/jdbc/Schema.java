package io.adamesh.database.internal.store.jdbc;

import io.adamesh.database.internal.store.StoreException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;

/** The tables of a store, and the version of their format. */
final class Schema {
  static final int FORMAT_VERSION = 1;

  /**
   * What differs between SQL engines.
   *
   * @param bytes the type of a byte string that sorts as unsigned bytes
   * @param key the type of a 64-bit primary key
   * @param keyOnlyTable what follows the definition of a table that is nothing but its index
   */
  record Dialect(String bytes, String key, String keyOnlyTable) {}

  /** A record's ID is its file number times 2^32 plus its ISN. */
  private static final String TABLES =
      """
      CREATE TABLE files (number INTEGER PRIMARY KEY, definition TEXT NOT NULL,
        defined_micros BIGINT NOT NULL, top_isn BIGINT NOT NULL,
        owner_length INTEGER NOT NULL, ciphered INTEGER NOT NULL);
      CREATE TABLE records (id {key} PRIMARY KEY, owner {bytes}, data {bytes} NOT NULL);
      CREATE TABLE index_keys (entry {bytes} PRIMARY KEY) {keyOnlyTable};
      CREATE TABLE et_data (user_id {bytes} PRIMARY KEY, data {bytes} NOT NULL);
      CREATE TABLE journal (id {key} PRIMARY KEY, micros BIGINT NOT NULL, command TEXT NOT NULL,
        name {bytes} NOT NULL, data {bytes} NOT NULL);
      CREATE TABLE prepared (branch {bytes} NOT NULL, position INTEGER NOT NULL,
        kind INTEGER NOT NULL, subject {bytes} NOT NULL, data {bytes},
        PRIMARY KEY (branch, position))
      """;

  private Schema() {}

  /** Creates the tables of an empty store, or checks those that are there. */
  static void prepare(Sql sql, Dialect dialect, String encoding, String place) throws SQLException {
    sql.execute(
        "CREATE TABLE IF NOT EXISTS store_info (name TEXT PRIMARY KEY, value TEXT NOT NULL)");
    Map<String, String> info = new HashMap<>();
    try (ResultSet rows = sql.prepared("SELECT name, value FROM store_info").executeQuery()) {
      while (rows.next()) {
        info.put(rows.getString(1), rows.getString(2));
      }
    }
    if (info.isEmpty()) {
      create(sql, dialect, encoding);
    } else if (!String.valueOf(FORMAT_VERSION).equals(info.get("format"))) {
      throw new StoreException(
          "%s has store format %s, and this version of Adamesh reads only format %d"
              .formatted(place, info.get("format"), FORMAT_VERSION));
    } else if (!encoding.equals(info.get("encoding"))) {
      throw new StoreException(
          "%s holds text in %s, so ENCODING cannot be %s"
              .formatted(place, info.get("encoding"), encoding));
    }
  }

  static void drop(Sql sql) throws SQLException {
    sql.execute("DROP TABLE store_info, files, records, index_keys, et_data, journal, prepared");
  }

  private static void create(Sql sql, Dialect dialect, String encoding) throws SQLException {
    String tables =
        TABLES
            .replace("{key}", dialect.key())
            .replace("{bytes}", dialect.bytes())
            .replace("{keyOnlyTable}", dialect.keyOnlyTable());
    for (String table : tables.split(";", -1)) {
      sql.execute(table);
    }
    PreparedStatement insert =
        sql.prepared("INSERT INTO store_info VALUES ('format', ?), ('encoding', ?)");
    insert.setString(1, String.valueOf(FORMAT_VERSION));
    insert.setString(2, encoding);
    insert.executeUpdate();
  }
}
