package io.adamesh.database.internal.data;

import io.adamesh.database.internal.store.KeyOrder;
import io.adamesh.database.internal.store.Span;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/** Keeps unique descriptors unique. The caller has the lock of each file that gains such a key. */
final class UniqueCheck {
  private final Transaction transaction;
  private final Set<byte[]> removed = new TreeSet<>(KeyOrder.BYTES.comparator());
  private final NavigableSet<byte[]> added = new TreeSet<>(KeyOrder.BYTES.comparator());

  private UniqueCheck(Transaction transaction) {
    this.transaction = transaction;
  }

  /** Refuses with 98 if the steps of one call, taken together, would give a value twice. */
  static void run(Transaction transaction, List<Step> steps) {
    UniqueCheck check = new UniqueCheck(transaction);
    if (steps.size() > 1) {
      steps.forEach(step -> check.removed.addAll(step.keys().removed()));
    }
    for (Step step : steps) {
      for (FileIndex.UniqueKey unique : step.keys().unique()) {
        if (check.isTaken(step.file(), unique)) {
          throw Refusal.DUPLICATE_VALUE.exception();
        }
        check.added.add(unique.key());
      }
    }
  }

  /** A value that another transaction has given up is still taken, since it may back out. */
  private boolean isTaken(DataFile file, FileIndex.UniqueKey unique) {
    Span<byte[]> span = FileIndex.spanOfValue(unique.key());
    // Pending keys before stored ones: one that commits meanwhile is then in the store.
    return added.subSet(span.low(), span.high()).stream()
            .anyMatch(other -> FileIndex.isRival(unique, other))
        || file.pendingKeys.subMap(span.low(), span.high()).entrySet().stream()
            .anyMatch(
                other ->
                    other.getValue().data != null
                        && !removed.contains(other.getKey())
                        && FileIndex.isRival(unique, other.getKey()))
        || FileIndex.storedRivals(file.committed, unique).stream()
            .anyMatch(other -> !isGivenUp(file, other));
  }

  private boolean isGivenUp(DataFile file, byte[] storedKey) {
    Pending pending = file.pendingKeys.get(storedKey);
    return removed.contains(storedKey) || (pending != null && pending.owner == transaction);
  }
}
