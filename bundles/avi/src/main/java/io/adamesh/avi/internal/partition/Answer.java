package io.adamesh.avi.internal.partition;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.Response;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A partition's reply, copied so that nobody has to release it.
 *
 * @param failure why the network made it, if it did
 */
record Answer(Partition partition, Message message, @Nullable Failure failure) {
  static final int NO_ROOM = 53;
  static final int BAD_ISN = 113;
  static final int HELD_BY_ANOTHER = 145;
  static final int BAD_FILE = 17;

  private static final int NO_SUCH_FILE = 5;

  /**
   * One record or value of a reply.
   *
   * @param isn for L9 the occurrence
   * @param parts its share of each record buffer
   */
  record Item(long isn, long quantity, List<byte[]> parts, long storedLength) {
    Item withIsn(long other) {
      return new Item(other, quantity, parts, storedLength);
    }

    byte[] lastPart() {
      return parts.get(parts.size() - 1);
    }
  }

  int response() {
    return message.response();
  }

  boolean isOk() {
    return response() == Response.OK;
  }

  long get(Acbx field) {
    return message.get(field);
  }

  /** Whether the session has lost something there, which the client must be told. */
  boolean isLoss() {
    return response() == Response.BACKED_OUT
        || Problem.SESSION_LOST.isIn(message)
        || Problem.SESSION_MOVED.isIn(message);
  }

  /** Whether the partition's database or file is not there. */
  boolean isAbsence() {
    return (response() == Response.UNREACHABLE && !isLoss())
        || (response() == BAD_FILE && message.subcode() == NO_SUCH_FILE);
  }

  /** Passes any error on to the client. */
  Answer orRefuse() {
    if (!isOk()) {
      throw refusal();
    }
    return this;
  }

  Refusal refusal() {
    return failure == null
        ? Refusal.of(message)
        : Refusal.logged(
            new Failure(
                failure.response(),
                failure.subcode(),
                partition + ": " + failure.cause(),
                failure.field()));
  }

  byte[] buffer(char type, int ordinal) {
    return message.bufferBytes(message.findBuffer(type, ordinal));
  }

  /** The real ISNs in the ISN buffer. A server may return the buffer's unused rest too. */
  Isns isns() {
    Isns all = Isns.fromBytes(buffer('I', 0), message.architecture().byteOrder());
    return all.slice(0, (int) Math.min(all.size(), get(Acbx.ISN_QUANTITY)));
  }

  /** The records of a read, with their real ISNs. There is at least one. */
  List<Item> items() {
    List<byte[]> records = new ArrayList<>();
    while (message.findBuffer('R', records.size()) >= 0) {
      records.add(buffer('R', records.size()));
    }
    if (message.findBuffer('M', 0) < 0) {
      return List.of(
          new Item(get(Acbx.ISN), get(Acbx.ISN_QUANTITY), records, get(Acbx.STORED_LENGTH)));
    }
    try {
      return multifetched(records);
    } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
      throw Refusal.logged(
          Problem.BAD_REPLY.because(
              partition + " has sent a multifetch buffer that does not fit its records"));
    }
  }

  private List<Item> multifetched(List<byte[]> records) {
    List<ByteBuffer> contents = records.stream().map(ByteBuffer::wrap).toList();
    List<ByteBuffer> directories =
        IntStream.range(0, records.size())
            .mapToObj(
                set -> ByteBuffer.wrap(buffer('M', set)).order(message.architecture().byteOrder()))
            .toList();
    ByteBuffer first = directories.get(0);
    List<Item> items = new ArrayList<>();
    for (int at = Integer.BYTES; items.size() < first.getInt(0); at += Batch.ENTRY_BYTES) {
      int response = first.getInt(at + Integer.BYTES);
      if (response == Response.END_OF_DATA && !items.isEmpty()) {
        break;
      }
      if (response != Response.OK) {
        throw Refusal.plain(response, 0);
      }
      List<byte[]> parts = new ArrayList<>();
      for (int set = 0; set < contents.size(); set++) {
        byte[] part =
            new byte
                [Objects.checkIndex(
                    directories.get(set).getInt(at), contents.get(set).remaining() + 1)];
        contents.get(set).get(part);
        parts.add(part);
      }
      items.add(
          new Item(
              Integer.toUnsignedLong(first.getInt(at + 2 * Integer.BYTES)),
              Integer.toUnsignedLong(first.getInt(at + 3 * Integer.BYTES)),
              parts,
              items.isEmpty() ? get(Acbx.STORED_LENGTH) : 0));
    }
    Objects.checkIndex(0, items.size());
    return items;
  }
}
