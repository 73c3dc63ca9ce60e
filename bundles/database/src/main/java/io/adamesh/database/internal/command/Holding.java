package io.adamesh.database.internal.command;

import io.adamesh.api.call.CommandCode;
import io.adamesh.database.internal.call.Exchange;
import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.data.Refusal;
import io.adamesh.database.internal.hold.Hold;
import io.adamesh.database.internal.store.Store;
import org.jspecify.annotations.Nullable;

/**
 * How a call holds the records that it touches.
 *
 * @param lasts whether the holds outlast the call
 * @param waits whether it waits for a record that another user has, or else gets 145
 */
record Holding(Hold.Mode mode, boolean lasts, boolean waits) {
  /** For a change. */
  static Holding exclusive(Exchange call) {
    return new Holding(Hold.Mode.EXCLUSIVE, /* lasts= */ true, waits(call));
  }

  /** For a read with hold, as its third option says. */
  static Holding asAsked(Exchange call) {
    return switch (call.option(3)) {
      case 'C' -> new Holding(Hold.Mode.SHARED, /* lasts= */ false, waits(call));
      case 'Q' -> new Holding(Hold.Mode.SHARED_IN_SEQUENCE, /* lasts= */ true, waits(call));
      case 'S' -> new Holding(Hold.Mode.SHARED, /* lasts= */ true, waits(call));
      default -> exclusive(call);
    };
  }

  /** For a read or search, or null if its command holds nothing. */
  static @Nullable Holding ofRead(Exchange call) {
    return holds(call) ? asAsked(call) : null;
  }

  /** The file of a read or search. */
  static DataFile fileOfRead(Exchange call) {
    return holds(call) ? call.fileToHold() : call.file();
  }

  /** Holds a record for this call, unless another user has it and the call does not wait. */
  boolean tryTake(Exchange call, DataFile file, long isn) {
    Hold hold = new Hold(file.number(), isn, mode);
    if (!waits) {
      return call.user.holds.tryTake(hold);
    }
    call.user.holds.take(hold);
    return true;
  }

  static void checkRange(long isn) {
    if (isn < 1 || isn > Store.MAX_ISN) {
      throw Refusal.BAD_ISN.exception();
    }
  }

  /** Holds an ISN, whether or not it has a record, or refuses with 113 or 145. */
  void take(Exchange call, DataFile file, long isn) {
    checkRange(isn);
    if (!tryTake(call, file, isn)) {
      throw Refusal.HELD_BY_ANOTHER.exception();
    }
    keep(call, file, isn);
  }

  /** Lets a hold outlast the call, if it is of a kind that does. */
  void keep(Exchange call, DataFile file, long isn) {
    if (lasts) {
      call.user.holds.keep(new Hold(file.number(), isn, mode));
    }
  }

  private static boolean holds(Exchange call) {
    return call.request.command().effect() == CommandCode.Effect.HOLDS;
  }

  private static boolean waits(Exchange call) {
    return call.option(1) != 'R' && call.option(1) != 'O';
  }
}
