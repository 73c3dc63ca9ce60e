package io.adamesh.itests.fuzz;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Puts rows into an SQLite file, past the product's code. */
public final class Table {
  private Table() {}

  /** So many texts, which bars part. Those that are missing are empty. */
  public static Object[] cells(byte[] row, int count) {
    return Arrays.copyOf(
        (Inputs.text(row) + "|".repeat(count)).split("\\|", -1), count, Object[].class);
  }

  /** Replaces all rows of a table. Returns how many it has taken, which is one for each key. */
  public static int replace(Path file, String table, List<Object[]> rows) throws SQLException {
    try (Connection connection =
            DriverManager.getConnection("jdbc:sqlite:" + file + "?synchronous=OFF");
        Statement statement = connection.createStatement()) {
      statement.execute("DELETE FROM " + table);
      int taken = 0;
      for (Object[] row : rows) {
        String marks = String.join(",", Collections.nCopies(row.length, "?"));
        try (PreparedStatement insert =
            connection.prepareStatement(
                "INSERT OR IGNORE INTO " + table + " VALUES (" + marks + ")")) {
          for (int at = 0; at < row.length; at++) {
            insert.setObject(at + 1, row[at]);
          }
          taken += insert.executeUpdate();
        }
      }
      return taken;
    }
  }
}
