package io.adamesh.node.internal.timing;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One loop's calls by digest. When it is full, the digest that was called longest ago gives way,
 * and its calls go to {@link Digest#OTHERS}.
 */
final class DigestTable {
  static final int MOST_ROWS = 1000;

  /** A digest and its calls. A running call holds on to its row, which may be dropped meanwhile. */
  static final class Row {
    final Digest digest;
    private final Tally tally = new Tally();
    private boolean dropped;

    private Row(Digest digest) {
      this.digest = digest;
    }
  }

  private final Map<Digest, Row> rows =
      new LinkedHashMap<>(2 * MOST_ROWS, 0.75f, /* accessOrder= */ true);
  private Tally others = new Tally();

  Row rowOf(Digest digest) {
    Row row = rows.get(digest);
    if (row == null) {
      if (rows.size() == MOST_ROWS) {
        Row oldest = rows.values().iterator().next();
        rows.remove(oldest.digest);
        oldest.dropped = true;
        others.add(oldest.tally);
      }
      row = new Row(digest.copy());
      rows.put(row.digest, row);
    }
    return row;
  }

  /** Counts a call in its row, or with the others if it has none. */
  void count(@Nullable Row row, long nanos, boolean error) {
    Tally tally = row == null ? others : row.dropped ? rowOf(row.digest).tally : row.tally;
    tally.add(nanos, error);
  }

  void reset() {
    rows.values().forEach(row -> row.dropped = true);
    rows.clear();
    others = new Tally();
  }

  Map<Digest, Tally> copy() {
    Map<Digest, Tally> copy = new HashMap<>();
    rows.forEach((digest, row) -> copy.put(digest, new Tally().add(row.tally)));
    copy.merge(Digest.OTHERS, new Tally().add(others), Tally::add);
    copy.values().removeIf(tally -> tally.calls() == 0);
    return copy;
  }
}
