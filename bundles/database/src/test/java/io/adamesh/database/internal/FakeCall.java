package io.adamesh.database.internal;

import io.adamesh.api.call.Call;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.api.call.ReplyListener;
import io.adamesh.api.call.Session;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.buffer.UnpooledByteBufAllocator;
import java.util.concurrent.CompletableFuture;

/** A call whose reply a test waits for. */
final class FakeCall implements Call {
  final CompletableFuture<Reply> reply = new CompletableFuture<>();
  private final Session session;
  private final Message request;
  private long fileVersion;
  private int marks;

  FakeCall(Session session, Message request) {
    this.session = session;
    this.request = request;
  }

  @Override
  public Session session() {
    return session;
  }

  @Override
  public int target() {
    return Rig.DATABASE;
  }

  @Override
  public Message request() {
    return request;
  }

  @Override
  public Message reply() {
    return reply.join().message();
  }

  @Override
  public Failure failure() {
    return reply.join().failure();
  }

  @Override
  public int marks() {
    return marks;
  }

  @Override
  public void mark(int more) {
    marks |= more;
  }

  @Override
  public long fileVersion() {
    return fileVersion;
  }

  @Override
  public void setFileVersion(long version) {
    fileVersion = version;
  }

  @Override
  public boolean isCancelled() {
    return false;
  }

  @Override
  public void proceed() {
    throw new UnsupportedOperationException();
  }

  @Override
  public void answer(ByteBuf frame) {
    complete(frame, null);
  }

  @Override
  public void fail(Failure failure) {
    complete(ReplyBuilder.failure(request, failure, UnpooledByteBufAllocator.DEFAULT), failure);
  }

  @Override
  public void send(int target, Message own, ReplyListener listener) {
    throw new UnsupportedOperationException();
  }

  private void complete(ByteBuf frame, Failure failure) {
    ByteBuf copy = Unpooled.wrappedBuffer(ByteBufUtil.getBytes(frame));
    frame.release();
    // A second answer fails here, as the frame is gone.
    request.frame().release();
    Message message = Message.reply(request.architecture()).wrap(copy, request.bufferCount());
    reply.complete(new Reply(message, failure, marks));
  }
}
