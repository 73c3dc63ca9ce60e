package io.adamesh.atm.internal.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;

/**
 * The log's tables. One thread at a time uses it. SQLite's exclusive lock keeps other nodes out.
 */
final class LogFile implements AutoCloseable {
  private static final String FORMAT = "1";
  private static final int PAGE_BYTES = 4096;
  private static final int PROBE_BYTES = 16_384;
  private static final int NAME_DIGITS = 8;

  private final Connection connection;
  private final Map<String, PreparedStatement> statements = new HashMap<>();

  LogFile(Path file) throws SQLException, IOException {
    Files.createDirectories(requireNonNull(file.getParent()));
    SQLiteConfig config = new SQLiteConfig();
    config.setLockingMode(SQLiteConfig.LockingMode.EXCLUSIVE);
    config.setJournalMode(SQLiteConfig.JournalMode.WAL);
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    config.setPageSize(PAGE_BYTES);
    config.setBusyTimeout(0);
    config.setGetGeneratedKeys(false);
    SQLiteDataSource source = new SQLiteDataSource(config);
    source.setUrl("jdbc:sqlite:" + file.toUri());
    connection = source.getConnection();
  }

  /**
   * Checks the file, and counts one more start. A new log gets a new name, so that its manager
   * never takes the transactions of a lost one for its own.
   *
   * @return the manager's name, a period, and the number of this start
   */
  String start(String nodeName) throws SQLException {
    String health = query("PRAGMA quick_check(1)");
    if (!health.equals("ok")) {
      throw new SQLException("it is damaged: " + health);
    }
    inTransaction(
        () -> {
          if (query("SELECT COUNT(*) FROM sqlite_master").equals("0")) {
            update(
                "CREATE TABLE manager (format TEXT NOT NULL, name TEXT NOT NULL, starts INTEGER NOT NULL, probe BLOB)");
            update(
                "CREATE TABLE entries (id TEXT PRIMARY KEY, state TEXT NOT NULL, job TEXT NOT NULL, resource_managers TEXT NOT NULL,"
                    + " others TEXT NOT NULL, since_millis INTEGER NOT NULL, note TEXT NOT NULL, engine_id TEXT NOT NULL,"
                    + " engine_state BLOB, checksum INTEGER NOT NULL)");
            update(
                "INSERT INTO manager VALUES (?, ?, 0, NULL)",
                FORMAT,
                nodeName
                    + "-"
                    + UUID.randomUUID()
                        .toString()
                        .substring(0, NAME_DIGITS)
                        .toUpperCase(Locale.ROOT));
          }
          String format = query("SELECT format FROM manager");
          if (!format.equals(FORMAT)) {
            throw new SQLException(
                "it has format "
                    + format
                    + ", and this version of Adamesh reads only format "
                    + FORMAT);
          }
          update("UPDATE manager SET starts = starts + 1");
        });
    return query("SELECT name || '.' || starts FROM manager");
  }

  void limit(long bytes) throws SQLException {
    query("PRAGMA max_page_count = " + bytes / PAGE_BYTES);
  }

  /**
   * Fails unless there is room for a few entries. It also flushes what a failed commit has left.
   */
  void probe() throws SQLException {
    inTransaction(
        () -> {
          update("UPDATE manager SET probe = zeroblob(?)", PROBE_BYTES);
          update("UPDATE manager SET probe = NULL");
        });
  }

  List<Entry> entries() throws SQLException {
    List<Entry> entries = new ArrayList<>();
    try (ResultSet rows = prepared("SELECT * FROM entries").executeQuery()) {
      while (rows.next()) {
        Entry entry =
            new Entry(
                rows.getString("id"),
                Entry.State.valueOf(rows.getString("state")),
                rows.getString("job"),
                numbers(rows.getString("resource_managers")),
                numbers(rows.getString("others")),
                Instant.ofEpochMilli(rows.getLong("since_millis")),
                rows.getString("note"),
                rows.getString("engine_id"),
                ByteBuffer.wrap(requireNonNullElse(rows.getBytes("engine_state"), new byte[0])));
        if (checksumOf(entry) != rows.getLong("checksum")) {
          throw new SQLException("the entry " + entry.id() + " is damaged");
        }
        entries.add(entry);
      }
    } catch (IllegalArgumentException unreadable) {
      throw new SQLException("an entry is damaged", unreadable);
    }
    return entries;
  }

  /** Writes entries and removes those that are empty, with one flush. */
  void write(Map<String, Optional<Entry>> changes) throws SQLException {
    inTransaction(
        () -> {
          for (Map.Entry<String, Optional<Entry>> change : changes.entrySet()) {
            Entry entry = change.getValue().orElse(null);
            if (entry == null) {
              update("DELETE FROM entries WHERE id = ?", change.getKey());
            } else {
              update(
                  "INSERT OR REPLACE INTO entries VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                  entry.id(),
                  entry.state().name(),
                  entry.job(),
                  text(entry.resourceManagers()),
                  text(entry.others()),
                  entry.since().toEpochMilli(),
                  entry.note(),
                  entry.engineId(),
                  entry.engineState().array(),
                  checksumOf(entry));
            }
          }
        });
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }

  private static long checksumOf(Entry entry) {
    CRC32 sum = new CRC32();
    sum.update(
        String.join(
                "\n",
                entry.id(),
                entry.state().name(),
                text(entry.resourceManagers()),
                entry.engineId())
            .getBytes(UTF_8));
    sum.update(entry.engineState().array());
    return sum.getValue();
  }

  private static String text(List<Integer> numbers) {
    return numbers.stream().map(String::valueOf).collect(Collectors.joining(","));
  }

  private static List<Integer> numbers(String text) {
    return text.isEmpty()
        ? List.of()
        : Stream.of(text.split(",", -1)).map(Integer::valueOf).toList();
  }

  private void inTransaction(Work work) throws SQLException {
    update("BEGIN");
    try {
      work.run();
      update("COMMIT");
    } catch (SQLException failure) {
      // The driver closes a statement that has failed.
      statements.clear();
      try (java.sql.Statement undo = connection.createStatement()) {
        undo.execute("ROLLBACK");
      } catch (SQLException undoneAlready) {
        failure.addSuppressed(undoneAlready);
      }
      throw failure;
    }
  }

  private void update(String text, Object... values) throws SQLException {
    PreparedStatement statement = prepared(text);
    for (int at = 0; at < values.length; at++) {
      statement.setObject(at + 1, values[at]);
    }
    statement.execute();
  }

  private String query(String text) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(text);
        ResultSet rows = statement.executeQuery()) {
      if (!rows.next()) {
        throw new SQLException("it is damaged: it does not name its manager");
      }
      return rows.getString(1);
    }
  }

  private PreparedStatement prepared(String text) throws SQLException {
    PreparedStatement statement = statements.get(text);
    if (statement == null) {
      statement = connection.prepareStatement(text);
      statements.put(text, statement);
    }
    return statement;
  }

  private interface Work {
    void run() throws SQLException;
  }
}
