package io.adamesh.ues.internal.buffers;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.api.call.Response;
import io.adamesh.fields.FieldsException;
import io.adamesh.ues.internal.values.Faults;
import io.adamesh.ues.internal.values.Sink;
import io.adamesh.ues.internal.values.Source;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import java.nio.ByteBuffer;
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
  private final ReplyBuilder reply;

  /** One for each record, since a length and its value may be in different buffers. */
  private final List<Walk> walks = new ArrayList<>(1);

  ReplyConverter(RequestConverter call, Message databaseReply, boolean mainframeRanges) {
    this.call = call;
    this.mainframeRanges = mainframeRanges;
    pairing = call.pairing();
    database = new Buffers(databaseReply);
    reply = new ReplyBuilder(call.request());
  }

  ByteBuf build(ByteBufAllocator allocator) {
    controlBlock();
    for (int index = 0; index < database.count(); index++) {
      byte[] content =
          switch (database.type(index)) {
            case 'F', 'S', 'V', 'M' -> null;
            case 'R' -> otherThanRecords(index);
            case 'I' -> pairing.framingOut.words(database.copy(index));
            default -> database.copy(index);
          };
      if (content != null) {
        give(index, ByteBuffer.wrap(content));
      }
    }
    if (call.usage().reads() && database.message.response() == Response.OK) {
      records();
    }
    return reply.build(allocator);
  }

  private void controlBlock() {
    byte[] block = ByteBufUtil.getBytes(database.message.frame(), Message.HEADROOM, Acbx.BYTES);
    pairing.framingOut.controlBlock(block, 0);
    Message control = reply.control();
    Message request = call.request();
    control.frame().setBytes(Message.HEADROOM, block);
    if (call.isMultifetch()) {
      control.set(Acbx.ISN_LOWER_LIMIT, request.get(Acbx.ISN_LOWER_LIMIT));
    }
    boolean numbersTransactions = call.usage() == Usage.OPEN || call.usage() == Usage.USER_DATA;
    if (numbersTransactions && control.get(Acbx.COMMAND_ID) != request.get(Acbx.COMMAND_ID)) {
      control.set(Acbx.COMMAND_ID, database.message.get(Acbx.COMMAND_ID));
    }
  }

  private byte @Nullable [] otherThanRecords(int index) {
    return switch (call.usage()) {
      case OPEN, USER_DATA -> pairing.framingOut.text(database.copy(index));
      case FIELD_LIST ->
          new FieldLists(database.copy(index), pairing).convert(call.request().option(2));
      default -> null;
    };
  }

  private void records() {
    int record = -1;
    int directory = -1;
    long returned = 0;
    for (RecordPlan plan : call.recordPlans()) {
      record = database.next('R', record);
      directory = database.next('M', directory);
      byte[] records = database.copy(record);
      Sink out = new Sink(records.length);
      if (call.isMultifetch() && directory < database.count()) {
        give(directory, ByteBuffer.wrap(several(plan, records, database.copy(directory), out)));
      } else {
        one(plan, 0, new Source(records), out);
      }
      if (record < database.count()) {
        give(record, out.written());
      }
      returned += out.length();
    }
    if (database.message.get(Acbx.RETURNED_LENGTH) != 0) {
      reply.control().set(Acbx.RETURNED_LENGTH, returned);
    }
    if (database.message.get(Acbx.ADDITIONS_2_RIGHT) != 0) {
      reply.control().set(Acbx.ADDITIONS_2_RIGHT, Math.min(returned, MAX_SHORT_LENGTH));
    }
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

  private void give(int index, ByteBuffer content) {
    long room = call.request().bufferSize(index);
    if (content.remaining() > room) {
      String reason =
          "after conversion the reply has %d bytes, and the client's buffer %d"
              .formatted(content.remaining(), room);
      // After a 53 clients repeat the call with more room, and a sequence has moved on by then.
      throw call.isRepeatable()
          ? new FieldsException(RECORD_BUFFER_SHORT, 0, reason)
          : Faults.tooLong(reason);
    }
    reply.buffer(index, content);
  }
}
