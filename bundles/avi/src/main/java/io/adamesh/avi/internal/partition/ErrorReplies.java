package io.adamesh.avi.internal.partition;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.fields.FieldsException;
import java.util.List;

/** The replies to calls that fail. They leave the client's control block as it was. */
final class ErrorReplies {
  private static final List<Acbx> PLACE_OF_ERROR =
      List.of(
          Acbx.ERROR_OFFSET, Acbx.ERROR_FIELD, Acbx.ERROR_BUFFER_TYPE, Acbx.ERROR_BUFFER_NUMBER);

  private ErrorReplies() {}

  static ReplyBuilder of(Message request, Refusal refusal) {
    ReplyBuilder reply = new ReplyBuilder(request);
    reply.control().setError(refusal.failure().response(), refusal.failure().subcode());
    Message original = refusal.reply();
    if (original != null) {
      PLACE_OF_ERROR.forEach(field -> reply.control().setBytes(field, original.bytes(field)));
    }
    return reply;
  }

  static ReplyBuilder of(Message request, FieldsException fault) {
    ReplyBuilder reply = new ReplyBuilder(request);
    Message control = reply.control();
    control.setError(fault.response(), fault.subcode());
    if (!fault.field().isEmpty()) {
      control.setText(Acbx.ERROR_FIELD, fault.field());
    }
    if (fault.buffer() != FieldsException.Buffer.NONE) {
      control.setText(Acbx.ERROR_BUFFER_TYPE, String.valueOf(fault.buffer().letter()));
      control.set(Acbx.ERROR_OFFSET, fault.offset());
    }
    return reply;
  }
}
