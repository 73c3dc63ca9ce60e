package io.adamesh.database.internal.store.jdbc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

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
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One SQLite transaction. */
final class SqliteBatch implements Store.Batch {
  private static final Logger LOG = LoggerFactory.getLogger(SqliteBatch.class);

  private final Pool pool;
  private final Sql sql;
  private final SqliteWriter writer;
  private boolean committed;

  /** Waits for the pool's connection, and begins the transaction. */
  SqliteBatch(Pool pool, SqliteWriter writer) {
    this.pool = pool;
    this.writer = writer;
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
      Schema.prepare(sql, dialect, encoding, writer.place());
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** The size of the file with all that its log holds. */
  long storeBytes() {
    try {
      return Long.parseLong(
          requireNonNull(
              sql.text("SELECT page_count * page_size FROM pragma_page_count, pragma_page_size")));
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /**
   * Makes the commit of an empty batch write this much and change nothing, if wanted after a
   * checkpoint.
   */
  void writeTrial(boolean checkpoint, int bytes) {
    try {
      if (checkpoint) {
        sql.execute("ROLLBACK");
        sql.execute("PRAGMA wal_checkpoint(PASSIVE)");
        sql.execute("BEGIN");
      }
      sql.update("INSERT INTO store_info VALUES ('trial', zeroblob(?))", bytes);
      sql.update("DELETE FROM store_info WHERE name = 'trial'");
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
      writer.onCommitted();
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    if (!committed) {
      rollBack();
    }
    pool.giveBack(sql);
  }

  /**
   * Keeps the connection, since another would need descriptors and room on the disk. If the
   * transaction is still open after this, the next BEGIN fails and discards it.
   */
  private void rollBack() {
    sql.forgetStatements();
    try {
      sql.execute("ROLLBACK");
    } catch (SQLException undoneAlready) {
      LOG.debug("SQLite had ended the transaction itself", undoneAlready);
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
    return writer.onFailure(cause);
  }
}
