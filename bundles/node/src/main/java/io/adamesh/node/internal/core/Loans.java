package io.adamesh.node.internal.core;

import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Message;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The command IDs of one session at one target whose position only a filter knows. */
final class Loans {
  static final int MOST_ORPHANS = 4096;

  /** Bounded by the filters that borrow. */
  private final Map<Integer, Filter> keepers = new HashMap<>();

  /** The target may be anywhere in these, so each gets 21 until it is released or begun anew. */
  private final Set<Integer> orphans = new LinkedHashSet<>();

  void lend(int id, Filter keeper) {
    keepers.put(id, keeper);
  }

  boolean isLent(int id) {
    return keepers.containsKey(id);
  }

  boolean isOrphan(int id) {
    return orphans.contains(id);
  }

  void takeBack(int id) {
    keepers.remove(id);
  }

  void orphan(int id) {
    keepers.remove(id);
    if (orphans.add(id) && orphans.size() > MOST_ORPHANS) {
      orphans.remove(orphans.iterator().next());
    }
  }

  void keepOnlyWith(List<Filter> filters) {
    Map.copyOf(keepers)
        .forEach(
            (id, keeper) -> {
              if (!filters.contains(keeper)) {
                orphan(id);
              }
            });
  }

  List<Integer> all() {
    return Stream.concat(keepers.keySet().stream(), orphans.stream()).toList();
  }

  /** Whether a call would go on under an orphan, or use its list. */
  boolean needsOrphan(Message request) {
    if (orphans.isEmpty()) {
      return false;
    }
    boolean own = orphans.contains(request.commandId());
    return switch (request.command()) {
      case L2, L5, S8, S9 -> own;
      default -> own && Cursors.goesOn(request);
    };
  }

  /** Learns from a call that succeeded. */
  void observe(Message request) {
    int id = request.commandId();
    switch (request.command()) {
      case RC -> {
        if (id == 0
            && request.releases(/* lists= */ true)
            && request.releases(/* lists= */ false)) {
          orphans.clear();
        } else if (request.releases(/* lists= */ true) || request.releases(/* lists= */ false)) {
          orphans.remove(id);
        }
      }
      case L3, L6, S1, S2, S4 -> orphans.remove(id);
      default -> {}
    }
  }
}
