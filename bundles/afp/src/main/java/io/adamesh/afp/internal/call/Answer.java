package io.adamesh.afp.internal.call;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Response;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A reply, or one record of a multifetch, which can be given for another request. It never changes.
 *
 * @param control the control block that it came with; null for one that Fastpath has made
 * @param storedLength 0 if it is unknown
 * @param buffers what each buffer has, by its type and in their order
 */
public record Answer(
    int response,
    int subcode,
    @Nullable Failure failure,
    @Nullable Message control,
    long isn,
    long quantity,
    long storedLength,
    List<Part> buffers,
    Stamp stamp) {
  /**
   * A multifetch buffer has a count, and then a length, response, ISN and quantity for each entry.
   */
  public static final int ENTRY_BYTES = 4 * Integer.BYTES;

  private static final int OVERHEAD_BYTES = 200;
  private static final byte[] NOTHING = {};

  /** The content of one buffer. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Part(char type, byte[] content) {}

  public static Answer of(Call call, long term, long sentNanos) {
    Message reply = call.reply();
    List<Part> buffers = new ArrayList<>(1);
    for (int index = 0; index < reply.bufferCount(); index++) {
      if ("RIM".indexOf(reply.bufferType(index)) >= 0) {
        buffers.add(new Part(reply.bufferType(index), reply.bufferBytes(index)));
      }
    }
    return new Answer(
        reply.response(),
        reply.subcode(),
        call.failure(),
        Request.controlOf(reply),
        reply.get(Acbx.ISN),
        reply.get(Acbx.ISN_QUANTITY),
        reply.get(Acbx.STORED_LENGTH),
        buffers,
        new Stamp(term, call.fileVersion(), sentNanos, call.marks()));
  }

  /** A reply with no data, as the database would give it. */
  public static Answer of(int response, int subcode) {
    return new Answer(response, subcode, null, null, 0, 0, 0, List.of(), Stamp.NONE);
  }

  /** An error of the network's, which is logged with its cause. */
  public static Answer of(Failure failure) {
    return new Answer(
        failure.response(), failure.subcode(), failure, null, 0, 0, 0, List.of(), Stamp.NONE);
  }

  public boolean isOk() {
    return response == Response.OK;
  }

  /** Nothing if there is no such buffer. Do not change it. */
  public byte[] content(char type, int ordinal) {
    int seen = 0;
    for (Part part : buffers) {
      if (part.type() == type && seen++ == ordinal) {
        return part.content();
      }
    }
    return NOTHING;
  }

  /** What the ISN buffer has. */
  public int[] isns(ByteOrder order) {
    IntBuffer buffer = ByteBuffer.wrap(content('I', 0)).order(order).asIntBuffer();
    int[] isns = new int[buffer.remaining()];
    buffer.get(isns);
    return isns;
  }

  /** The ISN of the last record that a request has got. */
  public long lastIsn(Request request) {
    if (!request.isMultifetch()) {
      return isn;
    }
    List<Answer> all =
        entries(request.architecture().byteOrder(), 1, /* hasStoredLengths= */ false);
    return all.get(all.size() - 1).isn();
  }

  public int dataBytes() {
    int bytes = 0;
    for (Part part : buffers) {
      bytes += part.content().length;
    }
    return bytes;
  }

  /** About what it takes in memory, besides a control block. */
  public int weight() {
    return OVERHEAD_BYTES + dataBytes();
  }

  public Answer with(long otherIsn, long otherQuantity, List<Part> otherBuffers) {
    return new Answer(
        response,
        subcode,
        failure,
        control,
        otherIsn,
        otherQuantity,
        storedLength,
        otherBuffers,
        stamp);
  }

  /**
   * The entries of a multifetch, each with its own response.
   *
   * @param hasStoredLengths whether the quantities are the stored lengths
   * @throws IndexOutOfBoundsException if the buffers do not fit each other
   */
  public List<Answer> entries(ByteOrder order, int sets, boolean hasStoredLengths) {
    List<ByteBuffer> directories = new ArrayList<>();
    List<ByteBuffer> records = new ArrayList<>();
    for (int set = 0; set < sets; set++) {
      directories.add(ByteBuffer.wrap(content('M', set)).order(order));
      records.add(ByteBuffer.wrap(content('R', set)));
    }
    ByteBuffer first = directories.get(0);
    List<Answer> entries = new ArrayList<>();
    for (int at = Integer.BYTES; entries.size() < first.getInt(0); at += ENTRY_BYTES) {
      List<Part> parts = new ArrayList<>(sets);
      for (int set = 0; set < sets; set++) {
        ByteBuffer record = records.get(set);
        int length = directories.get(set).getInt(at);
        Objects.checkFromIndexSize(record.position(), length, record.limit());
        byte[] bytes = new byte[length];
        record.get(bytes);
        parts.add(new Part('R', bytes));
      }
      long amount = Integer.toUnsignedLong(first.getInt(at + 3 * Integer.BYTES));
      entries.add(
          new Answer(
              first.getInt(at + Integer.BYTES),
              0,
              null,
              control,
              Integer.toUnsignedLong(first.getInt(at + 2 * Integer.BYTES)),
              amount,
              hasStoredLengths ? amount : 0,
              parts,
              stamp));
    }
    return entries;
  }
}
