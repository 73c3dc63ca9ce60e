package io.adamesh.database.internal.store.jdbc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.adamesh.database.internal.store.KeyOrder;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Changes that wait to be sent to PostgreSQL, as arrays and all in one round trip. */
final class PostgresChanges {
  private static final long FULL_BYTES = 4 << 20;
  private static final int ROW_OVERHEAD_BYTES = 100;
  private static final int STATEMENT_BYTES = 16 << 10;

  private final Set<Long> deletedRecords = new TreeSet<>();
  private final Map<Long, byte[]> storedRecords = new TreeMap<>();
  private final Set<byte[]> removedKeys = new TreeSet<>(KeyOrder.BYTES.comparator());
  private final NavigableSet<byte[]> addedKeys = new TreeSet<>(KeyOrder.BYTES.comparator());
  private final Map<Long, Long> topIsns = new HashMap<>();
  private final Map<String, byte[]> etData = new HashMap<>();
  private final List<String> statements = new ArrayList<>();
  private final List<Object> values = new ArrayList<>();
  private long bytes;

  void deleteRecord(long id) {
    storedRecords.remove(id);
    deletedRecords.add(id);
    bytes += ROW_OVERHEAD_BYTES;
  }

  void storeRecord(long id, byte[] data) {
    storedRecords.put(id, data);
    bytes += ROW_OVERHEAD_BYTES + data.length;
  }

  void removeKey(byte[] key) {
    addedKeys.remove(key);
    removedKeys.add(key);
    bytes += ROW_OVERHEAD_BYTES + key.length;
  }

  void addKey(byte[] key) {
    addedKeys.add(key);
    bytes += ROW_OVERHEAD_BYTES + key.length;
  }

  void raiseTopIsn(int file, long isn) {
    topIsns.merge((long) file, isn, Math::max);
  }

  void storeEtData(String userId, byte[] data) {
    etData.put(userId, data);
    bytes += ROW_OVERHEAD_BYTES + data.length;
  }

  /** A statement on a table that no other change touches. Such ones keep their order. */
  void addAsItIs(String statement, Object... parameters) {
    add(statement, parameters);
    // This also keeps the number of parameters within what the protocol can carry.
    bytes +=
        STATEMENT_BYTES
            + Stream.of(parameters)
                .mapToLong(each -> each instanceof byte[] array ? array.length : 0)
                .sum();
  }

  boolean isFull() {
    return bytes >= FULL_BYTES;
  }

  boolean touchesRecord(long id) {
    return storedRecords.containsKey(id) || deletedRecords.contains(id);
  }

  NavigableSet<byte[]> addedKeys() {
    return addedKeys;
  }

  /** Sends the changes. This object is not used again. */
  void send(Sql sql) throws SQLException {
    addChanges();
    if (!statements.isEmpty()) {
      run(sql);
    }
  }

  /** Sends the changes, and with them the mark and the commit. */
  void commit(Sql sql, String mark) throws SQLException {
    addChanges();
    add(PostgresClaim.SET_MARK, mark);
    add("COMMIT");
    run(sql);
  }

  /** Removals go first, since a row that is in both was removed and then put back. */
  private void addChanges() {
    if (!deletedRecords.isEmpty()) {
      add("DELETE FROM records WHERE id = ANY (?)", longs(deletedRecords));
    }
    if (!storedRecords.isEmpty()) {
      add(
          "INSERT INTO records (id, data) SELECT * FROM unnest(?::bigint[], ?::bytea[])"
              + " ON CONFLICT (id) DO UPDATE SET data = excluded.data",
          longs(storedRecords.keySet()),
          strings(storedRecords.values()));
    }
    if (!removedKeys.isEmpty()) {
      add("DELETE FROM index_keys WHERE entry = ANY (?)", strings(removedKeys));
    }
    if (!addedKeys.isEmpty()) {
      add("INSERT INTO index_keys SELECT unnest(?::bytea[])", strings(addedKeys));
    }
    if (!topIsns.isEmpty()) {
      add(
          "UPDATE files SET top_isn = t.isn FROM unnest(?::bigint[], ?::bigint[]) t (file, isn)"
              + " WHERE number = t.file AND top_isn < t.isn",
          longs(topIsns.keySet()),
          longs(topIsns.values()));
    }
    if (!etData.isEmpty()) {
      add(
          "INSERT INTO et_data SELECT * FROM unnest(?::bytea[], ?::bytea[])"
              + " ON CONFLICT (user_id) DO UPDATE SET data = excluded.data",
          strings(etData.keySet().stream().map(user -> user.getBytes(ISO_8859_1)).toList()),
          strings(etData.values()));
    }
  }

  private void add(String statement, Object... parameters) {
    statements.add(statement);
    values.addAll(List.of(parameters));
  }

  private void run(Sql sql) throws SQLException {
    sql.update(String.join("; ", statements), values.toArray());
  }

  private static Object longs(Collection<Long> numbers) {
    return numbers.stream().mapToLong(Long::longValue).toArray();
  }

  private static Object strings(Collection<byte[]> strings) {
    return strings.toArray(byte[][]::new);
  }
}
