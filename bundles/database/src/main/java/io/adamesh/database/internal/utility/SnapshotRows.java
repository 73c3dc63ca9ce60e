package io.adamesh.database.internal.utility;

import io.adamesh.database.internal.store.Page;
import io.adamesh.database.internal.store.Row;
import io.adamesh.database.internal.store.Snapshot;
import io.adamesh.database.internal.store.Span;
import io.adamesh.database.internal.store.Store;
import java.io.IOException;
import java.util.function.LongConsumer;

/** Reads a snapshot from end to end, a page at a time. */
final class SnapshotRows {
  private static final int PAGE_ROWS = 1000;

  /** Takes rows in the order of their keys. */
  interface Visitor<K> {
    void visit(Row<K> row) throws IOException;
  }

  private SnapshotRows() {}

  /** Returns the number of records. */
  static long forEachRecord(
      Snapshot snapshot, int file, LongConsumer progress, Visitor<Long> visitor)
      throws IOException {
    Span<Long> unread = Span.isns(1, Store.MAX_ISN);
    long count = 0;
    for (boolean more = true; more; ) {
      Page<Long> page = snapshot.records(file, unread, PAGE_ROWS);
      for (Row<Long> row : page.rows()) {
        visitor.visit(row);
        progress.accept(++count);
        unread = unread.after(row.key());
      }
      more = page.cut();
    }
    return count;
  }

  static void forEachEtData(Snapshot snapshot, Visitor<String> visitor) throws IOException {
    String from = "";
    for (boolean more = true; more; ) {
      Page<String> page = snapshot.etData(from, PAGE_ROWS);
      for (Row<String> row : page.rows()) {
        visitor.visit(row);
        from = row.key() + '\0';
      }
      more = page.cut();
    }
  }
}
