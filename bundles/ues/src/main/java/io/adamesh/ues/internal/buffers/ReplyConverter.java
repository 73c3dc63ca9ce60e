package io.adamesh.ues.internal.buffers;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Response;
import io.adamesh.fields.FieldsException;
import io.adamesh.ues.internal.values.Faults;
import io.adamesh.ues.internal.values.Sink;
import io.adamesh.ues.internal.values.Source;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes the reply that the client gets. */
final class ReplyConverter {
  private static final int RECORD_BUFFER_SHORT = 53;
  private static final int ENTRY_BYTES = 16;
  private static final int MAX_SHORT_LENGTH = 0xFFFF;

  private final RequestConverter call;
  private final Pairing pairing;
  private final Buffers database;
  private final boolean mainframeRanges;
  private final @Nullable Sink[] contents;

  /** One for each record, since a length and its value may be in different buffers. */
  private final List<Walk> walks = new ArrayList<>(1);

  ReplyConverter(RequestConverter call, Message databaseReply, boolean mainframeRanges) {
    this.call = call;
    this.mainframeRanges = mainframeRanges;
    pairing = call.pairing;
    database = new Buffers(databaseReply, Framing.ABD_RECEIVE);
    contents = new @Nullable Sink[database.count()];
  }

  ByteBuf build(ByteBufAllocator allocator) {
    for (int index = 0; index < contents.length; index++) {
      byte[] content =
          switch (database.type(index)) {
            case 'F', 'S', 'V', 'M' -> null;
            case 'R' -> otherThanRecords(index);
            case 'I' -> pairing.framingOut.words(database.copy(index));
            default -> database.copy(index);
          };
      if (content != null) {
        give(index, new Sink(content));
      }
    }
    long growth = call.usage.reads() && database.message.response() == Response.OK ? records() : 0;
    // The database's control block, and the client's own descriptions.
    byte[] head = database.head;
    pairing.framingOut.controlBlock(head, Message.HEADROOM);
    System.arraycopy(
        call.client.head,
        Message.MIN_BYTES,
        head,
        Message.MIN_BYTES,
        head.length - Message.MIN_BYTES);
    Architecture client = call.client.message.architecture();
    ByteBuf frame =
        Buffers.frameOf(head, contents, Framing.ABD_RECEIVE, client.bigEndian(), allocator);
    correct(Message.reply(client).wrap(frame, contents.length), growth);
    return frame;
  }

  /** Sets what the database could not know, and what is no text after all. */
  private void correct(Message reply, long growth) {
    Message request = call.client.message;
    if (call.multifetch) {
      reply.set(Acbx.ISN_LOWER_LIMIT, request.get(Acbx.ISN_LOWER_LIMIT));
    }
    boolean numbersTransactions = call.usage == Usage.OPEN || call.usage == Usage.USER_DATA;
    if (numbersTransactions && reply.get(Acbx.COMMAND_ID) != request.get(Acbx.COMMAND_ID)) {
      reply.set(Acbx.COMMAND_ID, database.message.get(Acbx.COMMAND_ID));
    }
    if (growth != 0 && reply.get(Acbx.RETURNED_LENGTH) != 0) {
      long returned = Math.max(0, reply.get(Acbx.RETURNED_LENGTH) + growth);
      reply.set(Acbx.RETURNED_LENGTH, returned);
      reply.set(Acbx.ADDITIONS_2_RIGHT, Math.min(returned, MAX_SHORT_LENGTH));
    }
  }

  private byte @Nullable [] otherThanRecords(int index) {
    return switch (call.usage) {
      case OPEN, USER_DATA -> pairing.framingOut.text(database.copy(index));
      case FIELD_LIST ->
          new FieldLists(database.copy(index), pairing).convert(call.client.message.option(2));
      default -> null;
    };
  }

  /** Returns how many bytes they have gained. */
  private long records() {
    int record = -1;
    int directory = -1;
    long growth = 0;
    for (RecordPlan plan : call.recordPlans) {
      record = database.next('R', record);
      directory = database.next('M', directory);
      boolean several = call.multifetch && directory < contents.length;
      Sink out = several ? null : plan.convertAtOnce(database, record);
      if (out == null) {
        byte[] records = database.copy(record);
        out = new Sink(records.length);
        if (several) {
          give(directory, new Sink(several(plan, records, database.copy(directory), out)));
        } else {
          one(plan, 0, new Source(records), out);
        }
        growth += out.length() - records.length;
      }
      if (record < contents.length) {
        give(record, out);
      }
    }
    return growth;
  }

  /** Converts the records of a multifetch, and returns its buffer with their new lengths. */
  private byte[] several(RecordPlan plan, byte[] records, byte[] directory, Sink out) {
    boolean bigEndian = pairing.database.bigEndian();
    long count =
        directory.length < Integer.BYTES
            ? 0
            : Source.number(directory, 0, Integer.BYTES, bigEndian);
    int start = 0;
    for (int entry = 0; entry < count; entry++) {
      int at = Integer.BYTES + entry * ENTRY_BYTES;
      long length =
          at + ENTRY_BYTES > directory.length
              ? -1
              : Source.number(directory, at, Integer.BYTES, bigEndian);
      if (length < 0 || length > records.length - start) {
        throw Faults.opaque("the database's multifetch buffer does not fit its records");
      }
      int before = out.length();
      one(plan, entry, new Source(records, start, start + (int) length), out);
      Sink.setNumber(directory, at, Integer.BYTES, out.length() - before, bigEndian);
      start += (int) length;
    }
    return pairing.framingOut.words(directory);
  }

  private void one(RecordPlan plan, int entry, Source in, Sink out) {
    if (walks.size() == entry) {
      walks.add(new Walk(pairing.out, mainframeRanges));
    }
    if (in.remaining() == 0) {
      return;
    }
    if (plan.stepCount() == 0) {
      throw Faults.opaque("the database returned a record for an empty format buffer");
    }
    try {
      plan.convert(walks.get(entry), in, out);
    } catch (FieldsException fault) {
      throw Source.endedEarly(fault)
          ? Faults.opaque("the database's record does not fit the FDT: " + fault.reason())
              .in(fault.field())
          : fault;
    }
  }

  private void give(int index, Sink content) {
    long room = call.client.size(index);
    if (content.length() > room) {
      String reason =
          "after conversion the reply has %d bytes, and the client's buffer %d"
              .formatted(content.length(), room);
      // After a 53 clients repeat the call with more room, and a sequence has moved on by then.
      throw call.isRepeatable()
          ? new FieldsException(RECORD_BUFFER_SHORT, 0, reason)
          : Faults.tooLong(reason);
    }
    contents[index] = content;
  }
}
