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
    Holding.asAsked(call).take(call, file, isn);
    existing(file, isn);
  }

  static void store(Exchange call) {
    DataFile file = call.fileToChange();
    UserHolds holds = call.user.holds;
    long isn =
        file.changer()
            .insert(
                new CallWriter(call),
                new RecordInput(call, file).created(),
                free -> holds.tryTake(Hold.exclusive(file.number(), free)));
    holds.keep(Hold.exclusive(file.number(), isn));
    call.set(Acbx.ISN, isn);
  }

  static void storeAtIsn(Exchange call) {
    DataFile file = call.fileToChange();
    long isn = call.request.get(Acbx.ISN);
    FieldRecord record = new RecordInput(call, file).created();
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
      Holding.exclusive(call).take(call, file, isn);
    } else if (!call.user.holds.has(Hold.exclusive(file.number(), isn))) {
      existing(file, isn);
      throw Refusal.NOT_HELD.exception();
    }
    FieldRecord old = existing(file, isn);
    file.changer().update(new CallWriter(call), isn, old, input.updated(old));
  }

  static void delete(Exchange call) {
    DataFile file = call.fileToChange();
    long isn = call.request.get(Acbx.ISN);
    if (isn == 0) {
      throw Refusal.EMPTYING_NOT_PERMITTED.exception();
    }
    Holding.exclusive(call).take(call, file, isn);
    file.changer().delete(new CallWriter(call), isn, existing(file, isn));
  }

  private static FieldRecord existing(DataFile file, long isn) {
    FieldRecord record = file.record(isn);
    if (record == null) {
      throw Refusal.BAD_ISN.exception();
    }
    return record;
  }

  private static void checkFree(DataFile file, long isn) {
    if (file.stored(isn) != null) {
      throw Refusal.BAD_ISN.exception();
    }
  }
}
