package io.adamesh.database.internal.store.jdbc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.adamesh.database.internal.store.Page;
import io.adamesh.database.internal.store.Span;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoreException;
import io.adamesh.database.internal.store.StoredFile;
import io.adamesh.database.internal.store.WriteSet;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One engine transaction, in SQL that SQLite and PostgreSQL share. */
final class JdbcBatch implements Store.Batch {
  /** The journal keeps this many of its latest entries. */
  private static final int JOURNAL_ENTRIES = 10_000;

  private final Pool pool;
  private final Sql sql;
  private final String place;
  private boolean committed;

  /** Waits for the pool's connection, and begins the transaction. */
  JdbcBatch(Pool pool, String place) {
    this.pool = pool;
    this.place = place;
    try {
      sql = pool.take();
    } catch (SQLException e) {
      throw failure(e);
    }
    try {
      sql.prepared("BEGIN").execute();
    } catch (SQLException e) {
      pool.discard(sql);
      throw failure(e);
    }
  }

  void prepareSchema(Schema.Dialect dialect, String encoding) {
    try {
      Schema.prepare(sql, dialect, encoding, place);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  @Override
  public byte @Nullable [] record(int file, long isn) {
    try {
      return Queries.record(sql, file, isn);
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
  public void defineFile(StoredFile file) {
    try {
      update("DELETE FROM files WHERE number = ?", file.number());
      update(
          "INSERT INTO files VALUES (?, ?, ?, ?, ?, ?)",
          file.number(),
          file.definition(),
          file.definedMicros(),
          file.topIsn(),
          file.ownerLength(),
          file.ciphered() ? 1 : 0);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  @Override
  public void write(WriteSet changes) {
    try {
      writeRecords(changes);
      updateEach("DELETE FROM index_keys WHERE entry = ?", changes.removedKeys);
      updateEach("INSERT INTO index_keys VALUES (?)", changes.addedKeys);
      for (Map.Entry<Integer, Long> top : changes.topIsns.entrySet()) {
        update(
            "UPDATE files SET top_isn = ? WHERE number = ? AND top_isn < ?",
            top.getValue(),
            top.getKey(),
            top.getValue());
      }
      writeEtData(changes.etData);
      for (WriteSet.Note note : changes.notes) {
        writeNote(note);
      }
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  @Override
  public void clear() {
    try {
      for (String table : List.of("files", "records", "index_keys", "et_data")) {
        sql.execute("DELETE FROM " + table);
      }
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  @Override
  public void commit() {
    try {
      sql.prepared("COMMIT").execute();
      committed = true;
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    if (committed) {
      pool.giveBack(sql);
    } else {
      pool.discard(sql);
    }
  }

  private void writeRecords(WriteSet changes) throws SQLException {
    for (WriteSet.RecordId id : changes.deletedRecords) {
      update("DELETE FROM records WHERE id = ?", Queries.recordId(id.file(), id.isn()));
    }
    for (Map.Entry<WriteSet.RecordId, byte[]> record : changes.storedRecords.entrySet()) {
      update(
          "INSERT INTO records (id, data) VALUES (?, ?)"
              + " ON CONFLICT (id) DO UPDATE SET data = excluded.data",
          Queries.recordId(record.getKey().file(), record.getKey().isn()),
          record.getValue());
    }
  }

  private void writeEtData(Map<String, byte[]> etData) throws SQLException {
    for (Map.Entry<String, byte[]> entry : etData.entrySet()) {
      update(
          "INSERT INTO et_data VALUES (?, ?)"
              + " ON CONFLICT (user_id) DO UPDATE SET data = excluded.data",
          entry.getKey().getBytes(ISO_8859_1),
          entry.getValue());
    }
  }

  private void writeNote(WriteSet.Note note) throws SQLException {
    byte[] data = new byte[note.data().remaining()];
    note.data().duplicate().get(data);
    update(
        "INSERT INTO journal SELECT COALESCE(MAX(id), 0) + 1, ?, ?, ?, ? FROM journal",
        note.micros(),
        note.command(),
        note.name().getBytes(ISO_8859_1),
        data);
    update("DELETE FROM journal WHERE id <= (SELECT MAX(id) FROM journal) - ?", JOURNAL_ENTRIES);
  }

  private void update(String text, Object... values) throws SQLException {
    PreparedStatement statement = sql.prepared(text);
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    statement.executeUpdate();
  }

  private void updateEach(String text, List<byte[]> keys) throws SQLException {
    if (!keys.isEmpty()) {
      PreparedStatement statement = sql.prepared(text);
      for (byte[] key : keys) {
        statement.setBytes(1, key);
        statement.addBatch();
      }
      statement.executeBatch();
    }
  }

  private StoreException failure(SQLException cause) {
    return new StoreException("cannot write " + place, cause);
  }
}
