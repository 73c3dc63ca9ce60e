package io.adamesh.database.internal.store.jdbc;

import io.adamesh.database.internal.store.KeyOrder;
import io.adamesh.database.internal.store.Page;
import io.adamesh.database.internal.store.Row;
import io.adamesh.database.internal.store.Span;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoreException;
import io.adamesh.database.internal.store.StoredFile;
import io.adamesh.database.internal.store.WriteSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One PostgreSQL transaction. It holds changes back until they are many, are read, or commit. */
final class PostgresBatch implements Store.Batch {
  /** Takes the connection back. */
  interface Ending {
    void end(boolean uncommitted);
  }

  private final Sql sql;
  private final PostgresClaim claim;
  private final String place;
  private final Ending ending;
  private final long patienceNanos;
  private final KeyGaps gaps = new KeyGaps();
  private PostgresChanges unsent = new PostgresChanges();
  private boolean committed;
  private boolean closed;
  private volatile @Nullable Long busySinceNanos;

  PostgresBatch(Sql sql, PostgresClaim claim, String place, Ending ending) throws SQLException {
    this.sql = sql;
    this.claim = claim;
    this.place = place;
    this.ending = ending;
    this.patienceNanos = 2 * TimeUnit.MILLISECONDS.toNanos(sql.answerLimitMillis());
  }

  @Override
  public byte @Nullable [] record(int file, long isn) {
    if (unsent.touchesRecord(Queries.recordId(file, isn))) {
      send();
    }
    try {
      return Queries.record(sql, file, isn);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  @Override
  public Page<byte[]> keys(Span<byte[]> span, int limit) {
    try {
      if (span.isEmpty() || hasNoKey(span)) {
        return new Page<>(List.of(), /* cut= */ false);
      }
      send();
      return Queries.keys(sql, span, limit);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  @Override
  public void defineFile(StoredFile file) {
    send();
    run(() -> Updates.defineFile(sql, file));
  }

  @Override
  public void write(WriteSet changes) {
    changes.deletedRecords.forEach(
        id -> withRoom().deleteRecord(Queries.recordId(id.file(), id.isn())));
    changes.storedRecords.forEach(
        (id, data) -> withRoom().storeRecord(Queries.recordId(id.file(), id.isn()), data));
    changes.removedKeys.forEach(key -> withRoom().removeKey(key));
    changes.addedKeys.forEach(key -> withRoom().addKey(key));
    changes.topIsns.forEach((file, isn) -> withRoom().raiseTopIsn(file, isn));
    changes.etData.forEach((user, data) -> withRoom().storeEtData(user, data));
    run(
        () ->
            PreparedRows.write(
                changes, (statement, values) -> withRoom().addAsItIs(statement, values)));
    changes.notes.forEach(note -> run(() -> Updates.addNote(sql, note)));
  }

  /** Reads outside the batch wait from here on, but deleting row by row would not end in time. */
  @Override
  public void clear() {
    unsent = new PostgresChanges();
    run(() -> sql.execute("TRUNCATE files, records, index_keys, et_data"));
  }

  @Override
  public void commit() {
    run(() -> unsent.commit(sql, claim.nextMark()));
    claim.onCommitted();
    committed = true;
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      ending.end(!committed);
    }
  }

  /** A socket's time limit covers only reading, so another thread ends a write that is stuck. */
  void abortIfOverdue() {
    Long since = busySinceNanos;
    if (since != null && System.nanoTime() - since > patienceNanos) {
      sql.abort();
    }
  }

  private boolean hasNoKey(Span<byte[]> span) throws SQLException {
    if (!unsent.addedKeys().subSet(span.low(), span.high()).isEmpty()) {
      return false;
    }
    if (gaps.cover(span)) {
      return true;
    }
    // Any bound from the span's own up is right, and a higher one finds a wider gap.
    byte[] bound = new byte[span.high().length];
    Arrays.fill(bound, (byte) 0xff);
    Span<byte[]> onward = Span.keys(span.low(), bound);
    List<Row<byte[]>> next = Queries.keys(sql, onward, 1).rows();
    Span<byte[]> gap = next.isEmpty() ? onward : onward.below(next.get(0).key());
    gaps.add(gap);
    return KeyOrder.BYTES.comparator().compare(span.high(), gap.high()) <= 0;
  }

  private PostgresChanges withRoom() {
    if (unsent.isFull()) {
      send();
    }
    return unsent;
  }

  private void send() {
    gaps.fill(unsent.addedKeys());
    run(() -> unsent.send(sql));
    unsent = new PostgresChanges();
  }

  private void run(Step step) {
    busySinceNanos = System.nanoTime();
    try {
      step.run();
    } catch (SQLException e) {
      throw failure(e);
    } finally {
      busySinceNanos = null;
    }
  }

  private StoreException failure(SQLException cause) {
    return new StoreException("cannot write " + place, cause);
  }

  private interface Step {
    void run() throws SQLException;
  }
}
