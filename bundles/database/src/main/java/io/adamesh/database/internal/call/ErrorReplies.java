package io.adamesh.database.internal.call;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.database.internal.data.Refusal;
import io.adamesh.fields.FieldsException;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;

/**
 * The replies to calls that a database refuses: the request as it came, with the error fields set.
 */
final class ErrorReplies {
  private ErrorReplies() {}

  static ByteBuf of(Call call, Refusal refusal) {
    return start(call, refusal.response(), refusal.subcode()).build(allocator(call));
  }

  static ByteBuf of(Call call, FieldsException fault) {
    ReplyBuilder reply = start(call, fault.response(), fault.subcode());
    if (fault.field().length() == 2) {
      reply.control().setText(Acbx.ERROR_FIELD, fault.field());
    }
    if (fault.buffer() != FieldsException.Buffer.NONE) {
      reply.control().setText(Acbx.ERROR_BUFFER_TYPE, String.valueOf(fault.buffer().letter()));
      reply.control().set(Acbx.ERROR_OFFSET, fault.offset());
    }
    return reply.build(allocator(call));
  }

  static ByteBufAllocator allocator(Call call) {
    return call.session().loop().allocator();
  }

  private static ReplyBuilder start(Call call, int response, int subcode) {
    ReplyBuilder reply = new ReplyBuilder(call.request());
    reply.control().setError(response, subcode);
    // A control block that is used again still has the lengths of the last read.
    reply.control().set(Acbx.STORED_LENGTH, 0);
    reply.control().set(Acbx.RETURNED_LENGTH, 0);
    return reply;
  }
}
