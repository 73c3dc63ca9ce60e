package io.adamesh.database.internal.call;

import io.adamesh.database.internal.data.Refusal;
import io.adamesh.database.internal.hold.Hold;
import io.adamesh.database.internal.hold.HoldTable;
import io.adamesh.database.internal.hold.Holder;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * One user's holds. Those that a call takes are provisional: when it ends, only the ones that it
 * has asked to keep remain. So a call that fails, or finds the record gone, leaves nothing held.
 */
public final class UserHolds {
  private final HoldTable table;
  final Holder holder;
  // Both are replaced and not cleared, or one large batch would leave them large for good.
  private Set<Hold> provisional = new HashSet<>();
  private Set<Hold> kept = new HashSet<>();

  /** The shared holds of each sequence's last read, by command ID. */
  private final Map<Integer, Set<Hold>> bySequence = new HashMap<>();

  /** Spares users who only read the table's lock. */
  private boolean mayHold;

  UserHolds(HoldTable table, Runnable onGranted) {
    this.table = table;
    this.holder = new Holder(hold -> onGranted.run());
  }

  /** Takes a hold if nobody is in the way. */
  public boolean tryTake(Hold hold) {
    return note(hold, table.tryTake(holder, hold));
  }

  /** Takes a hold. If that means waiting, the command is abandoned and runs again afterwards. */
  public void take(Hold hold) {
    note(hold, table.takeOrWait(holder, hold));
  }

  /** Lets a hold outlast this call, if the call succeeds. */
  public void keep(Hold hold) {
    kept.add(hold);
  }

  public boolean has(Hold hold) {
    return table.has(holder, hold);
  }

  public List<Hold> all() {
    return mayHold ? table.holdsOf(holder) : List.of();
  }

  public void release(Collection<Hold> holds) {
    if (!holds.isEmpty()) {
      table.release(holder, holds);
    }
  }

  /** Whether a transaction is open. Ask between calls, or before a call takes a hold. */
  public boolean any() {
    return mayHold && table.holdsAny(holder);
  }

  /**
   * Frees the shared holds of a sequence's last read, unless this call or another sequence has
   * them.
   */
  public void advanceSequence(int commandId) {
    Set<Hold> last = bySequence.isEmpty() ? null : bySequence.remove(commandId);
    if (last != null) {
      last.removeAll(kept);
      bySequence.values().forEach(last::removeAll);
      release(last);
    }
    for (Hold hold : kept) {
      if (hold.mode() == Hold.Mode.SHARED_IN_SEQUENCE) {
        bySequence.computeIfAbsent(commandId, unused -> new HashSet<>()).add(hold);
      }
    }
  }

  /** Frees the shared holds of the sequences whose command IDs match. */
  public void endSequences(Predicate<Integer> which) {
    List.copyOf(bySequence.keySet()).stream().filter(which).forEach(this::advanceSequence);
  }

  /** Forgets what the last attempt at this call wanted to keep. */
  void keepNone() {
    kept = kept.isEmpty() ? kept : new HashSet<>();
  }

  void endCall() {
    if (!provisional.isEmpty()) {
      provisional.removeAll(kept);
      release(provisional);
      provisional = new HashSet<>();
    }
    keepNone();
  }

  void releaseAll() {
    if (mayHold) {
      table.releaseAll(holder);
      provisional = new HashSet<>();
      keepNone();
      bySequence.clear();
      mayHold = false;
    }
  }

  private boolean note(Hold hold, HoldTable.Outcome outcome) {
    mayHold = true;
    return switch (outcome) {
      case TAKEN -> {
        provisional.add(hold);
        yield true;
      }
      case WAITING -> {
        provisional.add(hold);
        throw new MustWait(hold);
      }
      case ALREADY_HELD -> true;
      case BUSY -> false;
      case DEADLOCK -> throw Refusal.DEADLOCK.exception();
      case USER_LIMIT -> throw Refusal.TOO_MANY_HOLDS.exception();
      case TABLE_FULL -> throw Refusal.HOLD_TABLE_FULL.exception();
    };
  }
}
