package io.adamesh.database.internal.data;

import io.adamesh.database.internal.store.Page;
import io.adamesh.database.internal.store.Row;
import io.adamesh.database.internal.store.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Reads a span in order: the store's rows, with open transactions' changes in their place. It reads
 * in chunks that grow, and holds nothing of the store in between.
 *
 * <p>Each chunk copies the pending changes before it reads the store, and a commit drops its
 * changes only after the store has them. So a row that commits meanwhile is found in one or the
 * other.
 */
public final class Scan<K> {
  private static final int MAX_CHUNK = 2048;

  /** Reads committed rows. */
  interface Committed<K> {
    Page<K> read(Span<K> span, int limit);
  }

  private final NavigableMap<K, Pending> pending;
  private final Committed<K> committed;
  private final Queue<Row<K>> ready = new ArrayDeque<>();
  private @Nullable Span<K> unread;
  private int chunk;

  Scan(NavigableMap<K, Pending> pending, Committed<K> committed, Span<K> span, int expectedRows) {
    this.pending = pending;
    this.committed = committed;
    this.unread = span;
    this.chunk = Math.max(1, Math.min(expectedRows, MAX_CHUNK));
  }

  /** The next row, or null at the end. */
  public @Nullable Row<K> next() {
    while (ready.isEmpty() && unread != null && !unread.isEmpty()) {
      readChunk(unread);
      chunk = Math.min(chunk * 2, MAX_CHUNK);
    }
    return ready.poll();
  }

  private void readChunk(Span<K> span) {
    List<Map.Entry<K, Pending>> changes = firstChanges(span);
    // The chunk ends where the first of the two sources was cut off.
    K end = changes.size() == chunk ? changes.get(chunk - 1).getKey() : null;
    Page<K> page = committed.read(end == null ? span : span.through(end), chunk);
    List<Row<K>> rows = page.rows();
    if (page.cut()) {
      end = rows.get(rows.size() - 1).key();
    }
    int row = 0;
    for (Map.Entry<K, Pending> change : changes) {
      K key = change.getKey();
      if (end != null && span.compare(key, end) > 0) {
        break;
      }
      while (row < rows.size() && span.compare(rows.get(row).key(), key) < 0) {
        ready.add(rows.get(row++));
      }
      if (row < rows.size() && span.compare(rows.get(row).key(), key) == 0) {
        row++;
      }
      byte[] data = change.getValue().data;
      if (data != null) {
        ready.add(new Row<>(key, data));
      }
    }
    ready.addAll(rows.subList(row, rows.size()));
    unread = end == null ? null : span.after(end);
  }

  private List<Map.Entry<K, Pending>> firstChanges(Span<K> span) {
    if (pending.isEmpty()) {
      return List.of();
    }
    NavigableMap<K, Pending> within = pending.subMap(span.low(), true, span.high(), false);
    Iterator<Map.Entry<K, Pending>> entries =
        (span.descending() ? within.descendingMap() : within).entrySet().iterator();
    List<Map.Entry<K, Pending>> changes = new ArrayList<>();
    while (changes.size() < chunk && entries.hasNext()) {
      changes.add(entries.next());
    }
    return changes;
  }
}
