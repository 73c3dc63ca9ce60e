package io.adamesh.avi.internal.partition;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Response;
import io.adamesh.fields.search.SearchBuffer;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** The records or values that a client's read returns: one, or with multifetch as many as fit. */
final class Batch {
  /** In a multifetch buffer: a length, a response, an ISN and a quantity. */
  static final int ENTRY_BYTES = 4 * Integer.BYTES;

  private static final int MOST_RECORDS = 100_000;
  private static final int MAX_SHORT_LENGTH = 0xFFFF;
  private static final int MULTIFETCH_BUFFER = 2;

  private final Errand errand;
  private final boolean multifetch;
  private final int capacity;
  private final long[] rooms;
  private final List<Answer.Item> items = new ArrayList<>();
  private long frameRoom;

  Batch(Errand errand, boolean multifetch) {
    this.errand = errand;
    this.multifetch = multifetch;
    int sets = 1;
    while (errand.request.findBuffer('F', sets) >= 0) {
      sets++;
    }
    rooms = new long[sets];
    frameRoom = errand.frameRoom() - (multifetch ? (long) sets * (Integer.BYTES + ENTRY_BYTES) : 0);
    long asked = errand.request.get(Acbx.ISN_LOWER_LIMIT);
    long most = asked > 0 ? Math.min(asked, MOST_RECORDS) : MOST_RECORDS;
    for (int set = 0; set < sets; set++) {
      rooms[set] = errand.room('R', set);
      most = Math.min(most, (errand.room('M', set) - Integer.BYTES) / ENTRY_BYTES);
    }
    if (multifetch && most < 1) {
      throw Refusal.plain(Answer.NO_ROOM, MULTIFETCH_BUFFER);
    }
    capacity = multifetch ? (int) most : 1;
  }

  /** For a read that may have multifetch. */
  static Batch of(Errand errand) {
    return new Batch(errand, errand.isMultifetch());
  }

  int sets() {
    return rooms.length;
  }

  byte[] format(int set) {
    byte[] format = errand.request.bufferBytes(errand.request.findBuffer('F', set));
    return format.length == 0 ? errand.dialect().buffer(".") : format;
  }

  /** Whether a format buffer names anything. */
  boolean wantsRecord() {
    for (int set = 0; set < sets(); set++) {
      if (!SearchBuffer.isAbsent(format(set), errand.dialect().client())) {
        return true;
      }
    }
    return false;
  }

  /** The bytes that are left in a record buffer. */
  long room(int set) {
    return Math.max(0, Math.min(rooms[set], frameRoom));
  }

  /** The bytes that are left in the reply. */
  long frameRoom() {
    return Math.max(0, frameRoom);
  }

  /** How many more entries it takes. */
  int wanted() {
    return capacity - items.size();
  }

  boolean isEmpty() {
    return items.isEmpty();
  }

  Answer.Item last() {
    return items.get(items.size() - 1);
  }

  /** Adds an entry that has the client's ISN, if it fits. If the first does not, that is a 53. */
  boolean add(Answer.Item item) {
    long bytes = 0;
    boolean fits = wanted() > 0;
    for (int set = 0; set < sets(); set++) {
      bytes += item.parts().get(set).length;
      fits &= item.parts().get(set).length <= rooms[set] && bytes <= frameRoom;
    }
    if (!fits) {
      if (isEmpty()) {
        throw Refusal.plain(Answer.NO_ROOM, 0);
      }
      return false;
    }
    Arrays.setAll(rooms, set -> rooms[set] - item.parts().get(set).length);
    frameRoom -= bytes + (multifetch ? (long) sets() * ENTRY_BYTES : 0);
    items.add(item);
    return true;
  }

  /** Whether a reply says only that the batch ends here. */
  boolean endsAt(Answer answer) {
    return !isEmpty()
        && (answer.response() == Answer.NO_ROOM || answer.response() == Answer.HELD_BY_ANOTHER);
  }

  /**
   * Runs the steps that fill it. Records that are held must be delivered, so after them an error
   * only ends the batch, and the next call meets it again.
   */
  CompletableFuture<Boolean> fill(Supplier<CompletableFuture<Boolean>> steps) {
    return Steps.attempt(steps)
        .exceptionallyCompose(
            fault ->
                errand.holds() && !isEmpty() && Steps.causeOf(fault) instanceof Refusal
                    ? Steps.done()
                    : CompletableFuture.failedFuture(fault));
  }

  /** Puts the entries, of which there is at least one, in the reply, and the first one's ISN. */
  void deliver() {
    long returned = 0;
    for (int set = 0; set < sets(); set++) {
      ByteArrayOutputStream records = new ByteArrayOutputStream();
      for (Answer.Item item : items) {
        records.writeBytes(item.parts().get(set));
      }
      returned += records.size();
      errand.output('R', set, records.toByteArray());
      if (multifetch) {
        errand.output('M', set, directory(set));
      }
    }
    Answer.Item first = items.get(0);
    errand.set(Acbx.ISN, first.isn());
    errand.set(Acbx.RETURNED_LENGTH, returned);
    errand.set(Acbx.ADDITIONS_2_RIGHT, Math.min(returned, MAX_SHORT_LENGTH));
    if (errand.command == CommandCode.L9) {
      errand.set(Acbx.ISN_QUANTITY, first.quantity());
    } else {
      errand.set(Acbx.STORED_LENGTH, first.storedLength());
      errand.set(Acbx.ADDITIONS_2_LEFT, Math.min(first.storedLength(), MAX_SHORT_LENGTH));
    }
  }

  /** Delivers a sequence's entries and keeps its place, or ends it with response 3. */
  boolean deliverFromSequence(Supplier<Cursor> place) {
    if (isEmpty()) {
      errand.commandIds().release(errand.file, errand.commandId());
      throw errand.endOfData();
    }
    deliver();
    errand.keep(place.get());
    return true;
  }

  private byte[] directory(int set) {
    ByteBuffer out = ByteBuffer.allocate(Integer.BYTES + items.size() * ENTRY_BYTES);
    out.order(errand.byteOrder()).putInt(items.size());
    for (Answer.Item item : items) {
      out.putInt(item.parts().get(set).length).putInt(Response.OK).putInt((int) item.isn());
      out.putInt(errand.command == CommandCode.L9 ? (int) item.quantity() : 0);
    }
    return out.array();
  }
}
