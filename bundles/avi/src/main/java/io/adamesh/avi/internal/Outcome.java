package io.adamesh.avi.internal;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.api.call.Response;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A reply that is kept while further calls are made. It is a copy, so nobody has to release it. */
record Outcome(Message reply, @Nullable Failure failure) {
  static Outcome of(Call call) {
    Message reply = call.reply();
    ByteBuf copy =
        Unpooled.wrappedBuffer(ByteBufUtil.getBytes(reply.frame(), 0, reply.frame().writerIndex()));
    return new Outcome(
        Message.reply(reply.architecture()).wrap(copy, reply.bufferCount()), call.failure());
  }

  int response() {
    return reply.response();
  }

  boolean isDone() {
    return response() == Response.OK;
  }

  /** Whether a call that got this may have run all the same. A real server also gives 148 then. */
  boolean isUnknown() {
    return response() == Response.COMMUNICATION_FAILED
        || response() == Response.TIMED_OUT
        || (response() == Response.UNREACHABLE && failure == null);
  }

  /** The same codes, for a call that this one had to precede. */
  Failure asFailure(String what) {
    return failure != null
        ? failure
        : new Failure(response(), reply.subcode(), what + " got " + this);
  }

  /** The frame of the reply to a client's request, whose buffers may differ in size. */
  ByteBuf replyTo(Message request, ByteBufAllocator allocator) {
    ReplyBuilder built = new ReplyBuilder(request);
    Message control = built.control();
    control.frame().setBytes(Message.HEADROOM, Requests.controlOf(reply));
    for (Acbx own :
        List.of(Acbx.COMMAND, Acbx.DATABASE_ID, Acbx.FILE_NUMBER, Acbx.OPTIONS, Acbx.USER_AREA)) {
      control.setBytes(own, request.bytes(own));
    }
    for (int index = 0; index < Math.min(request.bufferCount(), reply.bufferCount()); index++) {
      byte[] content = reply.bufferBytes(index);
      built.buffer(
          index,
          ByteBuffer.wrap(content, 0, (int) Math.min(content.length, request.bufferSize(index))));
    }
    return built.build(allocator);
  }

  @Override
  public String toString() {
    return "response "
        + response()
        + "/"
        + reply.subcode()
        + (failure == null ? "" : " (" + failure.cause() + ")");
  }
}
