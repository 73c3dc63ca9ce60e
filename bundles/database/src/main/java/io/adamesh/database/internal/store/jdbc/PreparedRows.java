package io.adamesh.database.internal.store.jdbc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.adamesh.api.transactions.ResourceManager;
import io.adamesh.database.internal.store.Row;
import io.adamesh.database.internal.store.StoredBranch;
import io.adamesh.database.internal.store.WriteSet;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The table of prepared transactions. Each has a row for every MiB of its write set, with its time
 * as the subject.
 */
final class PreparedRows {
  static final String DELETE = "DELETE FROM prepared WHERE branch = ?";
  static final String INSERT = "INSERT INTO prepared VALUES (?, ?, ?, ?, ?)";

  private static final int ROW_BYTES = 1 << 20;

  /** The kind of a row is its place here. */
  private static final List<ResourceManager.State> KINDS =
      List.of(
          ResourceManager.State.PREPARED,
          ResourceManager.State.FORCED_COMMIT,
          ResourceManager.State.FORCED_BACKOUT);

  /** Runs a statement, at once or with others. */
  interface Updater {
    void update(String statement, Object... values) throws SQLException;
  }

  private PreparedRows() {}

  static void write(WriteSet changes, Updater sql) throws SQLException {
    for (String transaction : changes.endedBranches) {
      sql.update(DELETE, (Object) transaction.getBytes(ISO_8859_1));
    }
    for (StoredBranch branch : changes.addedBranches) {
      byte[] time = ByteBuffer.allocate(Long.BYTES).putLong(branch.preparedMicros()).array();
      byte[] all = branch.changes();
      for (int from = 0; from == 0 || from < all.length; from += ROW_BYTES) {
        sql.update(
            INSERT,
            branch.transaction().getBytes(ISO_8859_1),
            from / ROW_BYTES,
            KINDS.indexOf(branch.state()),
            time,
            Arrays.copyOfRange(all, from, Math.min(all.length, from + ROW_BYTES)));
      }
    }
  }

  static List<StoredBranch> read(Sql sql) throws SQLException {
    Map<String, StoredBranch> heads = new LinkedHashMap<>();
    Map<String, ByteArrayOutputStream> contents = new HashMap<>();
    try (ResultSet rows =
        sql.prepared("SELECT branch, kind, subject, data FROM prepared ORDER BY branch, position")
            .executeQuery()) {
      while (rows.next()) {
        String transaction = new String(bytesIn(rows, 1), ISO_8859_1);
        long kind = rows.getLong(2);
        byte[] time = bytesIn(rows, 3);
        if (kind < 0 || kind >= KINDS.size() || time.length != Long.BYTES) {
          throw new SQLException("the prepared transaction " + transaction + " is damaged");
        }
        heads.put(
            transaction,
            new StoredBranch(
                transaction, KINDS.get((int) kind), ByteBuffer.wrap(time).getLong(), Row.NO_DATA));
        contents
            .computeIfAbsent(transaction, any -> new ByteArrayOutputStream())
            .writeBytes(bytesIn(rows, 4));
      }
    }
    return heads.values().stream()
        .map(
            head ->
                new StoredBranch(
                    head.transaction(),
                    head.state(),
                    head.preparedMicros(),
                    requireNonNull(contents.get(head.transaction())).toByteArray()))
        .toList();
  }

  private static byte[] bytesIn(ResultSet rows, int column) throws SQLException {
    return Objects.requireNonNullElse(rows.getBytes(column), Row.NO_DATA);
  }
}
