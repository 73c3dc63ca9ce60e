package io.adamesh.database.internal.command;

import io.adamesh.database.internal.call.Exchange;
import io.adamesh.database.internal.call.Profile;
import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.data.Refusal;
import io.adamesh.database.internal.data.Transaction;
import io.adamesh.database.internal.data.View;
import io.adamesh.database.internal.data.Writer;
import io.adamesh.database.internal.hold.Hold;
import io.adamesh.fields.value.FieldRecord;

/** Holds the records that a constraint involves as the call would hold its own. */
record CallWriter(Exchange call) implements Writer {
  @Override
  public Transaction transaction() {
    return call.user.transaction;
  }

  @Override
  public View viewOf(DataFile file) {
    return call.viewOfRelatedFile(file);
  }

  @Override
  public void holdToRead(DataFile file, long isn) {
    call.checkRelatedFile(file, Profile.Use.ACC);
    // A second hold on a record that the user has already would only count against its limit.
    if (!call.user.holds.has(Hold.exclusive(file.number(), isn))) {
      take(file, isn, Hold.Mode.SHARED);
    }
  }

  @Override
  public void holdToChange(DataFile file, long isn) {
    call.checkRelatedFile(file, Profile.Use.UPD);
    take(file, isn, Hold.Mode.EXCLUSIVE);
  }

  @Override
  public void keep(DataFile file, long isn) {
    call.user.holds.keep(Hold.exclusive(file.number(), isn));
  }

  @Override
  public void fillSystemFields(FieldRecord record) {
    RecordInput.systemValues(call).fillUpdated(record, call.user.encoding());
  }

  private void take(DataFile file, long isn, Hold.Mode mode) {
    call.checkWanted();
    Holding holding = new Holding(mode, /* lasts= */ false, Holding.exclusive(call).waits());
    if (!holding.tryTake(call, file, isn)) {
      throw Refusal.HELD_BY_ANOTHER.exception();
    }
  }
}
