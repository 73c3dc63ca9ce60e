package io.adamesh.database.internal.command;

import io.adamesh.database.internal.call.CommandIds;
import io.adamesh.database.internal.call.Cursor;
import io.adamesh.database.internal.call.Exchange;
import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.data.IsnList;
import io.adamesh.database.internal.data.Refusal;
import io.adamesh.database.internal.data.View;
import org.jspecify.annotations.Nullable;

/**
 * The hits of a search, kept under a command ID.
 *
 * @param view that of the call for which the hits were chosen
 * @param next the position of the first ISN that was not yet delivered
 * @param whole whether it was saved with option H, and so outlasts its delivery
 */
record SavedList(
    DataFile file, View view, IsnList isns, int next, boolean whole, boolean inIsnOrder)
    implements Cursor {
  /** The list of a command ID, or null if it has none that is still of use. */
  static @Nullable SavedList find(Exchange call, int commandId, DataFile file) {
    if (call.user.commandIds.find(commandId) instanceof SavedList list && list.isSpent()) {
      return null;
    }
    SavedList found = call.user.commandIds.find(commandId, SavedList.class, file);
    return found == null ? null : found.seenBy(call, file);
  }

  /** L1 and L4 with option N. Records that were deleted since the search are passed over. */
  static void readNext(Exchange call, DataFile file, int commandId) {
    SavedList found = find(call, commandId, file);
    SavedList list =
        found == null ? new SavedList(file, call.view(), IsnList.EMPTY, 0, false, true) : found;
    RecordRead read = new RecordRead(call, file, Batch.isMultifetch(call));
    Walk walk = new Walk(list.isns(), list.next());
    boolean any = read.fill(walk);
    if (any) {
      list.at(walk.afterDelivered).save(call, commandId);
    } else if (!list.whole() || call.user.commandIds.isGenerated(commandId)) {
      // The Go client saves each list whole, and never releases one.
      call.user.commandIds.release(commandId);
    }
    call.user.holds.advanceSequence(commandId);
    if (!any) {
      throw Refusal.END_OF_DATA.exception();
    }
  }

  @Override
  public Refusal inOtherFile() {
    return Refusal.COMMAND_ID_OF_OTHER_FILE;
  }

  @Override
  public int savedIsns() {
    return isns.size();
  }

  /** The ISNs that it stands for in another command. */
  IsnList remaining() {
    return whole ? isns : isns.from(next);
  }

  SavedList at(int position) {
    return new SavedList(file, view, isns, position, whole, inIsnOrder);
  }

  /** Keeps the list for as long as it is of use. */
  void save(Exchange call, int commandId) {
    CommandIds ids = call.user.commandIds;
    if (!isSpent()) {
      ids.put(commandId, this);
    } else if (ids.isGenerated(commandId) && ids.find(commandId) != null) {
      // Until its client has had response 3, the ID must not look like one that was dropped.
      ids.put(commandId, new SavedList(file, view, IsnList.EMPTY, 0, whole, inIsnOrder));
    } else {
      ids.release(commandId);
    }
  }

  /** The call may have another password than the search had, or the rules may have changed. */
  private SavedList seenBy(Exchange call, DataFile served) {
    View now = call.view();
    if (!now.hidesRecords() || now.hidesTheSameAs(view)) {
      return this;
    }
    IsnList.Builder shown = new IsnList.Builder();
    int delivered = 0;
    for (int at = 0; at < isns.size(); at++) {
      call.checkWanted();
      if (now.shows(served, isns.get(at))) {
        shown.add(isns.get(at));
        delivered += at < next ? 1 : 0;
      }
    }
    return new SavedList(file, now, shown.build(), delivered, whole, inIsnOrder);
  }

  private boolean isSpent() {
    return !whole && next >= isns.size();
  }

  /** Offers the ISNs of a list from a position. */
  static final class Walk implements RecordRead.Source {
    private final IsnList isns;
    private int next;
    private int afterDelivered;

    Walk(IsnList isns, int from) {
      this.isns = isns;
      this.next = from;
    }

    @Override
    public long advance() {
      return next < isns.size() ? isns.get(next++) : 0;
    }

    @Override
    public void delivered() {
      afterDelivered = next;
    }

    /** The position of the last ISN whose record was delivered. */
    int lastDelivered() {
      return afterDelivered - 1;
    }
  }
}
