package io.adamesh.database.internal.command;

import io.adamesh.api.call.Acbx;
import io.adamesh.database.internal.call.CommandIds;
import io.adamesh.database.internal.call.Cursor;
import io.adamesh.database.internal.call.Exchange;
import io.adamesh.database.internal.call.User;
import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.data.Refusal;
import io.adamesh.database.internal.hold.Hold;
import io.adamesh.database.internal.store.Store;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** RC and RI. */
final class ReleaseCommands {
  private static final int DONE_IN_PART = 2;
  private static final int CHANGED_RECORDS_KEPT = 5;

  private ReleaseCommands() {}

  /** Formats are not kept under command IDs, so option F alone frees nothing. */
  static void releaseCommandIds(Exchange call) {
    String options = "" + call.option(1) + call.option(2);
    boolean narrowed = options.chars().anyMatch(option -> "FIS".indexOf(option) >= 0);
    Predicate<Cursor> which =
        cursor -> !narrowed || options.contains(cursor instanceof SavedList ? "I" : "S");
    CommandIds ids = call.user.commandIds;
    int id = call.idOf((int) call.request.get(Acbx.COMMAND_ID));
    Cursor cursor = ids.find(id);
    if (id == CommandIds.NONE) {
      ids.releaseAll(which);
    } else if (cursor != null && which.test(cursor)) {
      ids.release(id);
    }
    call.user.holds.endSequences(sequence -> ids.find(sequence) == null);
  }

  static void releaseHolds(Exchange call) {
    long isn = call.request.get(Acbx.ISN);
    User user = call.user;
    if (isn != 0) {
      DataFile file = call.file();
      if (isn < 0 || isn > Store.MAX_ISN || user.transaction.hasChanged(file, isn)) {
        throw Refusal.BAD_ISN.exception();
      }
      user.holds.release(
          Stream.of(Hold.Mode.values()).map(mode -> new Hold(file.number(), isn, mode)).toList());
      return;
    }
    user.holds.release(
        user.holds.all().stream()
            .filter(
                hold -> !user.transaction.hasChanged(call.database.file(hold.file()), hold.isn()))
            .toList());
    if (user.transaction.hasChanges()) {
      call.control().setError(DONE_IN_PART, CHANGED_RECORDS_KEPT);
    }
  }
}
