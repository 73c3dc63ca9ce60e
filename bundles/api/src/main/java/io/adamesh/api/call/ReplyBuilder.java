package io.adamesh.api.call;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;

/**
 * Builds the reply that clients expect: the request's control block and buffer descriptions, with
 * only the outputs changed. It starts as response 0 with every buffer empty, and may be abandoned.
 */
public final class ReplyBuilder {
  private static final Acbx[] ERROR_FIELDS = {
    Acbx.RESPONSE,
    Acbx.ERROR_OFFSET,
    Acbx.ERROR_FIELD,
    Acbx.ERROR_SUBCODE,
    Acbx.ERROR_BUFFER_TYPE,
    Acbx.ERROR_BUFFER_NUMBER
  };

  private final Message control;
  private final ByteBuffer[] contents;

  /** Starts the reply to a request. Descriptions that its frame does not hold are left out. */
  public ReplyBuilder(Message request) {
    int count = MessageCheck.holdsDescriptions(request) ? request.bufferCount() : 0;
    byte[] head =
        ByteBufUtil.getBytes(request.frame(), 0, Message.MIN_BYTES + count * Message.ABD_BYTES);
    control = Message.reply(request.architecture()).wrap(Unpooled.wrappedBuffer(head), count);
    contents = new ByteBuffer[count];
    for (Acbx field : ERROR_FIELDS) {
      control.set(field, 0);
    }
    for (int index = 0; index < count; index++) {
      setLength(index, 0);
    }
  }

  /** The whole reply to a request that failed. The caller owns the frame. */
  public static ByteBuf failure(Message request, Failure failure, ByteBufAllocator allocator) {
    ReplyBuilder reply = new ReplyBuilder(request);
    reply.control.setError(failure.response(), failure.subcode());
    return reply.build(allocator);
  }

  /** The reply's control block, to set outputs in. */
  public Message control() {
    return control;
  }

  /**
   * Sets what the client receives in a buffer. The bytes are read by {@link #build}.
   *
   * @throws IllegalArgumentException if they exceed the size of the client's buffer
   */
  public ReplyBuilder buffer(int index, ByteBuffer content) {
    if (content.remaining() > control.bufferSize(index)) {
      throw new IllegalArgumentException(
          content.remaining() + " bytes do not fit a buffer of " + control.bufferSize(index));
    }
    contents[index] = content;
    setLength(index, content.remaining());
    return this;
  }

  /** The finished frame, which the caller owns. */
  public ByteBuf build(ByteBufAllocator allocator) {
    ByteBuf head = control.frame();
    ByteBuf frame = allocator.buffer(control.bufferOffset(contents.length));
    frame.writeBytes(head, 0, head.writerIndex());
    for (ByteBuffer content : contents) {
      if (content != null) {
        frame.writeBytes(content.duplicate());
      }
    }
    return frame;
  }

  private void setLength(int index, int length) {
    control.setNumber(control.abd(index) + Message.ABD_RECEIVE, Long.BYTES, length);
  }
}
