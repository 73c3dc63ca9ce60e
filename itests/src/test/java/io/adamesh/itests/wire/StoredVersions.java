package io.adamesh.itests.wire;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The formats and versions that a set of fixtures has, read from the bytes themselves. */
final class StoredVersions {
  /** The tables count too, lest they change while the version stays. PostgreSQL has the same. */
  private static final String OF_A_STORE =
      """
      SELECT 'store ' || value FROM store_info WHERE name = 'format'
      UNION SELECT 'record ' || hex(substr(data, 1, 1)) FROM records
      UNION SELECT 'key of file 0, kind ' || hex(substr(entry, 3, 1)) FROM index_keys WHERE entry < x'0001'
      UNION SELECT 'write set ' || hex(substr(data, 1, 1)) FROM prepared
      """;

  private static final String COLUMNS =
      " UNION SELECT 'column ' || t.name || '.' || c.name FROM sqlite_master t, pragma_table_info(t.name) c";

  private StoredVersions() {}

  /** The folder must be a copy, since SQLite writes beside what it reads. */
  static Set<String> in(Path fixtures) throws IOException, SQLException {
    Set<String> versions = new TreeSet<>();
    versions.addAll(query(fixtures.resolve("database.sqlite"), OF_A_STORE + COLUMNS));
    versions.addAll(query(fixtures.resolve("prepared12.sqlite"), OF_A_STORE));
    versions.addAll(
        query(fixtures.resolve("log.sqlite"), "SELECT 'log ' || format FROM manager" + COLUMNS));
    byte[] backup = Files.readAllBytes(fixtures.resolve("backup.bak"));
    versions.add("backup " + ByteBuffer.wrap(backup).getInt("ADAMESH BACKUP\n".length()));
    versions.add(Files.readAllLines(fixtures.resolve("controls")).get(1));
    return versions;
  }

  static List<String> query(Path sqlite, String text) throws SQLException {
    List<String> values = new ArrayList<>();
    try (Connection connection = FixtureWriter.connect(sqlite);
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(text)) {
      while (rows.next()) {
        values.add(rows.getString(1));
      }
    }
    return values;
  }
}
