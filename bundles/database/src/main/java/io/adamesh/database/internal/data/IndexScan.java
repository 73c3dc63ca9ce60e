package io.adamesh.database.internal.data;

import io.adamesh.database.internal.store.Row;
import io.adamesh.database.internal.store.Span;
import io.adamesh.fields.search.KeyRange;
import io.adamesh.fields.search.Search;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the index keys that match a term, range after range, of the records that a view shows. */
public final class IndexScan {
  private final DataFile file;
  private final View view;
  private final int occurrence;
  private final int expectedRows;
  private final Deque<Span<byte[]>> spans = new ArrayDeque<>();
  private @Nullable Scan<byte[]> scan;

  /**
   * Starts a scan of a descriptor.
   *
   * @param after the key to go on after, or null to start with the first
   */
  public IndexScan(
      DataFile file,
      View view,
      Search.Term term,
      boolean descending,
      byte @Nullable [] after,
      int expectedRows) {
    this.file = file;
    this.view = view;
    this.occurrence = term.occurrence();
    this.expectedRows = expectedRows;
    String owner = view.soleOwner();
    for (KeyRange range : view.hidesAll() ? List.<KeyRange>of() : term.ranges()) {
      Span<byte[]> span =
          owner == null
              ? file.index().span(term.field(), range)
              : file.index().span(term.field(), range, owner);
      if (descending) {
        spans.addFirst(after == null ? span.reversed() : span.reversed().after(after));
      } else {
        spans.addLast(after == null ? span : span.after(after));
      }
    }
  }

  /** The next key, or null at the end. */
  public byte @Nullable [] next() {
    while (scan != null || !spans.isEmpty()) {
      if (scan == null) {
        scan = file.keys(spans.removeFirst(), expectedRows);
      }
      Row<byte[]> row = scan.next();
      if (row == null) {
        scan = null;
      } else if ((occurrence == 0 || FileIndex.occurrenceOf(row.key()) == occurrence)
          && (view.readable() == null || view.shows(file, FileIndex.isnOf(row.key())))) {
        return row.key();
      }
    }
    return null;
  }
}
