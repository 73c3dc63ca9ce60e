package io.adamesh.afp.internal.call;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.ReplyBuilder;
import java.nio.ByteBuffer;
import java.util.List;

/** Turns an {@link Answer} into the frame that a client's request is owed. */
public final class Replies {
  private static final int MAX_SHORT_LENGTH = 0xFFFF;
  private static final List<Acbx> ERROR_FIELDS =
      List.of(
          Acbx.ADDITIONS_2_LEFT,
          Acbx.ADDITIONS_2_RIGHT,
          Acbx.ERROR_OFFSET,
          Acbx.ERROR_FIELD,
          Acbx.ERROR_BUFFER_TYPE,
          Acbx.ERROR_BUFFER_NUMBER,
          Acbx.STORED_LENGTH,
          Acbx.RETURNED_LENGTH);

  private Replies() {}

  /** For the very request that the target answered. */
  public static ReplyBuilder unchanged(Message request, Answer answer) {
    ReplyBuilder reply = new ReplyBuilder(request);
    reply
        .control()
        .frame()
        .setBytes(
            Message.HEADROOM,
            requireNonNull(answer.control()).frame(),
            Message.HEADROOM,
            Acbx.BYTES);
    fill(reply, answer);
    return reply;
  }

  /** For another request, which gets only the outputs of its command. */
  public static ReplyBuilder adapted(Message request, Answer answer) {
    ReplyBuilder reply = new ReplyBuilder(request);
    Message control = reply.control();
    CommandCode command = request.command();
    if (!answer.isOk()) {
      setError(control, answer);
    } else if (command != CommandCode.RC) {
      setOutputs(control, answer, fill(reply, answer));
    }
    return reply;
  }

  private static void setError(Message control, Answer answer) {
    control.setError(answer.response(), answer.subcode());
    control.set(Acbx.STORED_LENGTH, 0);
    control.set(Acbx.RETURNED_LENGTH, 0);
    Message original = answer.control();
    if (original != null) {
      ERROR_FIELDS.forEach(field -> control.set(field, original.get(field)));
    }
  }

  private static void setOutputs(Message control, Answer answer, int recordBytes) {
    CommandCode command = control.command();
    boolean search = command.name().startsWith("S");
    control.set(Acbx.ISN, answer.isn());
    if (search || command == CommandCode.L9) {
      control.set(Acbx.ISN_QUANTITY, answer.quantity());
    }
    if (command == CommandCode.L3 || command == CommandCode.L6) {
      control.setBytes(Acbx.ADDITIONS_1, requireNonNull(answer.control()).bytes(Acbx.ADDITIONS_1));
    }
    if (search && recordBytes == 0 && (command != CommandCode.S4 || answer.isn() == 0)) {
      return;
    }
    control.set(Acbx.RETURNED_LENGTH, recordBytes);
    control.set(Acbx.ADDITIONS_2_RIGHT, Math.min(recordBytes, MAX_SHORT_LENGTH));
    if (command != CommandCode.L9) {
      control.set(Acbx.STORED_LENGTH, answer.storedLength());
      control.set(Acbx.ADDITIONS_2_LEFT, Math.min(answer.storedLength(), MAX_SHORT_LENGTH));
    }
  }

  /** Returns how many bytes the record buffers have got. */
  private static int fill(ReplyBuilder reply, Answer answer) {
    Message control = reply.control();
    int recordBytes = 0;
    int[] seen = new int[3];
    for (int index = 0; index < control.bufferCount(); index++) {
      char type = control.bufferType(index);
      int kind = "RIM".indexOf(type);
      if (kind >= 0) {
        byte[] content = answer.content(type, seen[kind]++);
        reply.buffer(index, ByteBuffer.wrap(content));
        recordBytes += type == 'R' ? content.length : 0;
      }
    }
    return recordBytes;
  }
}
