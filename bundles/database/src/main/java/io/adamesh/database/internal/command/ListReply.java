package io.adamesh.database.internal.command;

import io.adamesh.api.call.Acbx;
import io.adamesh.database.internal.call.CommandIds;
import io.adamesh.database.internal.call.Exchange;
import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.data.IsnList;
import io.adamesh.database.internal.data.Refusal;
import io.adamesh.database.internal.data.Workspace;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The reply of a search: the count, the first record, the ISNs that fit, and the list of the rest.
 */
final class ListReply {
  private final Exchange call;
  private final DataFile file;
  private final int commandId;
  private final @Nullable RecordRead firstRecord;

  /**
   * Starts the reply.
   *
   * @param firstRecord reads the first hit; null if the call wants no record
   */
  ListReply(Exchange call, DataFile file, @Nullable RecordRead firstRecord) {
    this.call = call;
    this.file = file;
    this.commandId = call.commandId();
    this.firstRecord = firstRecord;
  }

  /**
   * Delivers more ISNs if the command ID still has a list, and option I does not drop it. A whole
   * list goes on after the ISN in ISL. The count is then that of the ISNs in the ISN buffer.
   */
  boolean continueSavedList() {
    if (call.option(2) == 'I' && call.user.commandIds.find(commandId) instanceof SavedList) {
      return false;
    }
    SavedList list = SavedList.find(call, commandId, file);
    if (list == null) {
      return false;
    }
    long after = call.request.get(Acbx.ISN_LOWER_LIMIT);
    int from = list.whole() ? positionAfter(list, after) : list.next();
    if (from == list.isns().size() && from > 0) {
      throw Refusal.END_OF_DATA.exception();
    }
    from = readFirst(list.isns(), from);
    int delivered = deliverIsns(list.isns(), from);
    call.set(Acbx.ISN_QUANTITY, list.whole() && after == 0 ? list.isns().size() : delivered);
    list.at(from + delivered).save(call, commandId);
    call.user.holds.advanceSequence(commandId);
    return true;
  }

  /** Delivers a new list. Only the ISNs in the ISN buffer are used up, not the first record's. */
  void deliver(IsnList found, boolean inIsnOrder) {
    IsnList hits = found.from(readFirst(found, 0));
    int delivered = deliverIsns(hits, 0);
    call.set(Acbx.ISN_QUANTITY, hits.size());
    if (commandId != CommandIds.NONE) {
      new SavedList(file, call.view(), hits, delivered, call.option(1) == 'H', inIsnOrder)
          .save(call, commandId);
    }
    call.user.holds.advanceSequence(commandId);
  }

  private static int positionAfter(SavedList list, long isn) {
    if (isn == 0 || list.inIsnOrder()) {
      return isn == 0 ? 0 : list.isns().countUpTo(isn);
    }
    // Programs go on after the last ISN that they got. Looking for it each time would be quadratic.
    if (list.next() > 0 && list.isns().get(list.next() - 1) == isn) {
      return list.next();
    }
    int position = list.isns().positionOf(isn);
    if (position < 0) {
      throw Refusal.BAD_LOWER_LIMIT.exception();
    }
    return position + 1;
  }

  /**
   * Returns the position of the first hit, which is later if records have gone since the search.
   */
  private int readFirst(IsnList isns, int from) {
    if (firstRecord == null) {
      return from;
    }
    SavedList.Walk walk = new SavedList.Walk(isns, from);
    return firstRecord.fill(walk) ? walk.lastDelivered() : isns.size();
  }

  private int deliverIsns(IsnList isns, int from) {
    int buffer = call.request.findBuffer('I', 0);
    int count = Math.min(isns.size() - from, call.room(buffer) / Integer.BYTES);
    Workspace.need(Workspace.Use.REPLY, 2L * count * Integer.BYTES);
    ByteBuffer out = ByteBuffer.allocate(count * Integer.BYTES).order(call.user.encoding().order());
    for (int i = 0; i < count; i++) {
      out.putInt((int) isns.get(from + i));
    }
    call.output(buffer, out.flip());
    call.set(Acbx.ISN, from < isns.size() ? isns.get(from) : 0);
    return count;
  }
}
