package io.adamesh.database.internal.command;

import io.adamesh.api.call.Acbx;
import io.adamesh.database.internal.call.Exchange;
import io.adamesh.database.internal.call.UserHolds;
import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.data.Refusal;
import io.adamesh.database.internal.hold.Hold;
import io.adamesh.fields.value.FieldRecord;

/** N1, N2, A1, E1 and HI. */
final class UpdateCommands {
  private UpdateCommands() {}

  static void hold(Exchange call) {
    DataFile file = call.fileToHold();
    long isn = call.request.get(Acbx.ISN);
    if (call.view().hidesRecords()) {
      call.view().toRead(file, isn);
    }
    Holding.asAsked(call).take(call, file, isn);
    call.view().toRead(file, isn);
  }

  static void store(Exchange call) {
    DataFile file = call.fileToChange();
    UserHolds holds = call.user.holds;
    long isn =
        file.changer()
            .insert(
                new CallWriter(call),
                call.admit(file, new RecordInput(call, file).created()),
                free -> holds.tryTake(Hold.exclusive(file.number(), free)));
    holds.keep(Hold.exclusive(file.number(), isn));
    call.set(Acbx.ISN, isn);
  }

  static void storeAtIsn(Exchange call) {
    DataFile file = call.fileToChange();
    long isn = call.request.get(Acbx.ISN);
    FieldRecord created = new RecordInput(call, file).created();
    Holding.checkRange(isn);
    FieldRecord record = call.admit(file, created);
    // Before the hold, so that it does not wait in vain; and after, when the answer can be trusted.
    checkFree(file, isn);
    Holding.exclusive(call).take(call, file, isn);
    checkFree(file, isn);
    file.changer().insertAt(new CallWriter(call), isn, record);
  }

  static void update(Exchange call) {
    DataFile file = call.fileToChange();
    long isn = call.request.get(Acbx.ISN);
    RecordInput input = new RecordInput(call, file);
    if (call.option(1) == 'H' || call.option(2) == 'H') {
      holdToChange(call, file, isn);
    } else if (!call.user.holds.has(Hold.exclusive(file.number(), isn))) {
      call.view().toChange(file, isn);
      throw Refusal.NOT_HELD.exception();
    }
    FieldRecord old = call.view().toChange(file, isn);
    FieldRecord next = input.updated(old);
    call.view().checkOutcome(next);
    file.changer().update(new CallWriter(call), isn, old, next);
  }

  static void delete(Exchange call) {
    DataFile file = call.fileToChange();
    long isn = call.request.get(Acbx.ISN);
    if (isn == 0) {
      throw Refusal.EMPTYING_NOT_PERMITTED.exception();
    }
    call.view().unchangeable().checkWholeRecord();
    holdToChange(call, file, isn);
    file.changer().delete(new CallWriter(call), isn, call.view().toChange(file, isn));
  }

  /** A call must not wait for a record that is hidden from it, nor learn of it by a 145. */
  private static void holdToChange(Exchange call, DataFile file, long isn) {
    if (call.view().hidesRecords()) {
      call.view().toChange(file, isn);
    }
    Holding.exclusive(call).take(call, file, isn);
  }

  private static void checkFree(DataFile file, long isn) {
    if (file.stored(isn) != null) {
      throw Refusal.BAD_ISN.exception();
    }
  }
}
