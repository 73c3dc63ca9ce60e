package io.adamesh.database.internal.command;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Response;
import io.adamesh.database.internal.call.Exchange;
import io.adamesh.database.internal.data.Limits;
import io.adamesh.database.internal.data.Refusal;
import io.adamesh.database.internal.data.Workspace;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * The records or values that one read returns: one, or with multifetch as many as there is room
 * for. A multifetch buffer has a count, and for each entry its length, response, ISN and quantity.
 */
final class Batch {
  private static final int ENTRY_BYTES = 4 * Integer.BYTES;
  private static final int MAX_SHORT_LENGTH = 0xFFFF;

  /** Writes an entry's share of one set of buffers. */
  interface Writer {
    void write(int set, ByteBuffer recordBuffer);
  }

  /** One entry, with where it ends in each record buffer. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Entry(long isn, long quantity, int[] ends) {}

  private final Exchange call;
  private final boolean multifetch;
  private final int capacity;
  private final GrowingBuffer[] buffers;
  private final int[] recordBuffers;
  private final int[] multifetchBuffers;
  private final List<Entry> entries = new ArrayList<>();
  private long frameRoom;
  private long grownBytes;
  private int firstStoredLength;

  /** Starts a batch for a number of sets of buffers, or refuses with 53 if it can have no entry. */
  Batch(Exchange call, int sets, boolean multifetch) {
    this.call = call;
    this.multifetch = multifetch;
    this.buffers = new GrowingBuffer[sets];
    this.recordBuffers = call.buffers('R', sets);
    this.multifetchBuffers = call.buffers('M', multifetch ? sets : 0);
    this.frameRoom = call.frameRoom() - (multifetch ? (long) sets * Integer.BYTES : 0);
    long asked = call.request.get(Acbx.ISN_LOWER_LIMIT);
    long most = asked > 0 ? Math.min(asked, Limits.MULTIFETCH_RECORDS) : Limits.MULTIFETCH_RECORDS;
    // Each entry notes an end for each set, and takes a line of each multifetch buffer.
    most = Math.min(most, Math.max(1, Limits.MULTIFETCH_ENTRIES / sets));
    for (int set = 0; set < sets; set++) {
      buffers[set] = new GrowingBuffer(call.room(recordBuffers[set]));
      if (multifetch) {
        int room = call.room(multifetchBuffers[set]);
        most = Math.min(most, (room - Integer.BYTES) / ENTRY_BYTES);
      }
    }
    if (most < 1) {
      throw Refusal.MULTIFETCH_BUFFER_TOO_SMALL.exception();
    }
    this.capacity = multifetch ? (int) most : 1;
  }

  static boolean isMultifetch(Exchange call) {
    return call.option(1) == 'M' || call.option(1) == 'O';
  }

  int capacity() {
    return capacity;
  }

  boolean isEmpty() {
    return entries.isEmpty();
  }

  boolean isFull() {
    return entries.size() == capacity;
  }

  /** Adds an entry, or else ends the batch with false. If the first does not fit, that is a 53. */
  boolean add(long isn, long quantity, Writer writer) {
    int[] ends = new int[buffers.length];
    frameRoom -= multifetch ? (long) buffers.length * ENTRY_BYTES : 0;
    for (int i = 0; i < buffers.length; i++) {
      int set = i;
      int start = buffers[set].length();
      // Of several buffers, any may be the one that takes most of the record.
      int likely = isEmpty() && buffers.length == 1 ? firstStoredLength : 0;
      if (frameRoom < 0
          || !buffers[set].append(
              out -> writer.write(set, out), likely, (int) frameRoom, this::mayGrow)) {
        if (isEmpty()) {
          throw Refusal.RECORD_BUFFER_TOO_SMALL.exception();
        }
        return false;
      }
      ends[set] = buffers[set].length();
      frameRoom -= ends[set] - start;
    }
    entries.add(new Entry(isn, quantity, ends));
    return true;
  }

  /** Twice the bytes, as a value is put together before it is copied. A batch can end early. */
  private boolean mayGrow(int moreBytes) {
    grownBytes += moreBytes;
    if (isEmpty()) {
      Workspace.need(Workspace.Use.REPLY, 2 * grownBytes);
    }
    return Workspace.wish(Workspace.Use.REPLY, 2 * grownBytes);
  }

  /** Puts the entries, of which there is at least one, in the reply, and the first one's ISN. */
  void deliver() {
    int[] ends = entries.get(entries.size() - 1).ends();
    long returned = 0;
    for (int set = 0; set < buffers.length; set++) {
      call.output(recordBuffers[set], buffers[set].first(ends[set]));
      returned += ends[set];
      if (multifetch) {
        call.output(multifetchBuffers[set], directory(set));
      }
    }
    call.set(Acbx.ISN, entries.get(0).isn());
    call.set(Acbx.RETURNED_LENGTH, returned);
    call.set(Acbx.ADDITIONS_2_RIGHT, Math.min(returned, MAX_SHORT_LENGTH));
  }

  /** Tells the client how long the first record is as stored. */
  void setStoredLength(int length) {
    firstStoredLength = length;
    call.set(Acbx.STORED_LENGTH, length);
    call.set(Acbx.ADDITIONS_2_LEFT, Math.min(length, MAX_SHORT_LENGTH));
  }

  private ByteBuffer directory(int set) {
    ByteBuffer out = ByteBuffer.allocate(Integer.BYTES + entries.size() * ENTRY_BYTES);
    out.order(call.user.encoding().order()).putInt(entries.size());
    int start = 0;
    for (Entry entry : entries) {
      out.putInt(entry.ends()[set] - start).putInt(Response.OK);
      out.putInt((int) entry.isn()).putInt((int) entry.quantity());
      start = entry.ends()[set];
    }
    return out.flip();
  }
}
