package io.adamesh.database.internal.store.jdbc;

import io.adamesh.database.internal.store.KeyOrder;
import io.adamesh.database.internal.store.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;

/**
 * Spans in which the store is known to have no key. A load asks for each unique value whether it is
 * taken, and where the values ascend, these answer without a round trip.
 */
final class KeyGaps {
  private static final int MAX_GAPS = 16;

  /** The one used last is at the end. */
  private final List<Span<byte[]>> gaps = new ArrayList<>();

  boolean cover(Span<byte[]> span) {
    for (int i = gaps.size() - 1; i >= 0; i--) {
      Span<byte[]> gap = gaps.get(i);
      if (Arrays.compareUnsigned(gap.low(), span.low()) <= 0
          && Arrays.compareUnsigned(span.high(), gap.high()) <= 0) {
        gaps.add(gaps.remove(i));
        return true;
      }
    }
    return false;
  }

  void add(Span<byte[]> gap) {
    if (gaps.size() == MAX_GAPS) {
      gaps.remove(0);
    }
    gaps.add(gap);
  }

  /** Keeps of each gap what lies above the keys that are being stored. */
  void fill(NavigableSet<byte[]> keys) {
    gaps.replaceAll(
        gap -> {
          byte[] highest = keys.lower(gap.high());
          return highest == null ? gap : gap.from(KeyOrder.BYTES.successor().apply(highest));
        });
  }
}
