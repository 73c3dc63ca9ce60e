package io.adamesh.deck.vista;

import io.adamesh.api.Heap;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * Bounds the command IDs of all sessions together. A table is held weakly, since its session may
 * end while Vista's bundle is away, and then nobody says so.
 */
final class LargeTables {
  /** A table asks each time that it has grown by so many IDs, and has the first unasked. */
  static final int STEP = 32;

  private static final int MOST_IDS = Heap.count(20, 512);
  private static final Map<CommandIds, Integer> SIZES =
      Collections.synchronizedMap(new WeakHashMap<>());

  private LargeTables() {}

  /** Whether a table of a size may grow by another step. */
  static boolean mayGrow(CommandIds table, int size) {
    synchronized (SIZES) {
      SIZES.put(table, size);
      return SIZES.values().stream().mapToInt(Integer::intValue).sum() < MOST_IDS;
    }
  }

  static void forget(CommandIds table) {
    SIZES.remove(table);
  }
}
