package io.adamesh.database.internal.call;

import io.adamesh.api.transactions.ResourceManager;
import io.adamesh.database.internal.data.Transaction;
import io.adamesh.database.internal.hold.Hold;
import io.adamesh.database.internal.hold.Holder;
import io.adamesh.database.internal.store.WriteSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One prepared transaction. It has the changes and the holds that were its user's. */
final class PreparedBranch {
  final String id;
  final long preparedMicros;

  /** When it was prepared, on the clock that never jumps. */
  final long preparedNanos;

  final WriteSet changes;
  final Transaction transaction;
  final Holder holder = new Holder(never -> {});

  /**
   * The files in which readers do not see its changes, and which nobody else may change meanwhile.
   */
  final Set<Integer> hidden = new HashSet<>();

  /** The rest is guarded by the lock of {@link PreparedBranches}. */
  ResourceManager.State state = ResourceManager.State.PREPARED;

  /** The write that is under way for it. */
  @Nullable CompletableFuture<Boolean> writing;

  /** What a write whose flush failed was to make of it. Only that may be asked for again. */
  @Nullable Boolean maybeCommitted;

  PreparedBranch(
      String id, long preparedMicros, Time time, WriteSet changes, Transaction transaction) {
    preparedNanos =
        time.nanoTime()
            - TimeUnit.MICROSECONDS.toNanos(Math.max(0, time.nowMicros() - preparedMicros));
    this.id = id;
    this.preparedMicros = preparedMicros;
    this.changes = changes;
    this.transaction = transaction;
  }

  List<Hold> holds() {
    return changes.records().stream()
        .map(record -> Hold.exclusive(record.file(), record.isn()))
        .toList();
  }
}
