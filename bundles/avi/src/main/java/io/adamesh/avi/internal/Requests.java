package io.adamesh.avi.internal;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import java.nio.ByteBuffer;

/** Makes requests out of a client's. The caller owns each frame. */
final class Requests {
  private Requests() {}

  static Message copy(Message request, ByteBufAllocator allocator) {
    int length = request.frame().writerIndex();
    return Message.request(request.architecture())
        .wrap(
            allocator.buffer(length).writeBytes(request.frame(), 0, length), request.bufferCount());
  }

  /** A copy with other contents in its first buffer of a type, which is added if there is none. */
  static Message with(Message request, char type, byte[] content, ByteBufAllocator allocator) {
    RequestBuilder copy = like(request.architecture(), controlOf(request));
    int replaced = request.findBuffer(type, 0);
    for (int index = 0; index < request.bufferCount(); index++) {
      byte[] bytes = index == replaced ? content : request.bufferBytes(index);
      copy.buffer(
          request.bufferType(index), Math.max(request.bufferSize(index), bytes.length), bytes);
    }
    return (replaced < 0 ? copy.input(type, content) : copy).build(allocator);
  }

  /** Starts a request with a control block that was kept. */
  static RequestBuilder like(Architecture architecture, ByteBuffer control) {
    RequestBuilder request = new RequestBuilder(architecture, CommandCode.OP);
    request.control().frame().setBytes(Message.HEADROOM, control.duplicate());
    return request;
  }

  static ByteBuffer controlOf(Message message) {
    return ByteBuffer.wrap(ByteBufUtil.getBytes(message.frame(), Message.HEADROOM, Acbx.BYTES));
  }

  static void setOption(Message request, int number, char option) {
    byte[] options = request.bytes(Acbx.OPTIONS);
    options[number - 1] = request.architecture().encode(option);
    request.setBytes(Acbx.OPTIONS, options);
  }

  /** The command ID, or 0 if there is none. */
  static int commandIdOf(Message message) {
    return message.commandId();
  }
}
