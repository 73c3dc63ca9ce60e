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

/** One SQLite transaction. */
final class SqliteBatch implements Store.Batch {
  private final Pool pool;
  private final Sql sql;
  private final String place;
  private boolean committed;

  /** Waits for the pool's connection, and begins the transaction. */
  SqliteBatch(Pool pool, String place) {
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
      Updates.defineFile(sql, file);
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
        sql.update(
            "UPDATE files SET top_isn = ? WHERE number = ? AND top_isn < ?",
            top.getValue(),
            top.getKey(),
            top.getValue());
      }
      writeEtData(changes.etData);
      PreparedRows.write(changes, sql::update);
      for (WriteSet.Note note : changes.notes) {
        Updates.addNote(sql, note);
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
      sql.update("DELETE FROM records WHERE id = ?", Queries.recordId(id.file(), id.isn()));
    }
    for (Map.Entry<WriteSet.RecordId, byte[]> record : changes.storedRecords.entrySet()) {
      sql.update(
          "INSERT INTO records (id, data) VALUES (?, ?)"
              + " ON CONFLICT (id) DO UPDATE SET data = excluded.data",
          Queries.recordId(record.getKey().file(), record.getKey().isn()),
          record.getValue());
    }
  }

  private void writeEtData(Map<String, byte[]> etData) throws SQLException {
    for (Map.Entry<String, byte[]> entry : etData.entrySet()) {
      sql.update(
          "INSERT INTO et_data VALUES (?, ?)"
              + " ON CONFLICT (user_id) DO UPDATE SET data = excluded.data",
          entry.getKey().getBytes(ISO_8859_1),
          entry.getValue());
    }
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
