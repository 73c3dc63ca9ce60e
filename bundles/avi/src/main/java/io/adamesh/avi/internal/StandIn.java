package io.adamesh.avi.internal;

import io.adamesh.api.call.Call;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.api.call.ReplyListener;
import io.adamesh.api.call.Session;
import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/**
 * A call that stays within Vista, and whose end goes to a listener. Use it on the session's loop.
 */
final class StandIn implements Call {
  private final Call client;
  private final int target;
  private final Message request;
  private final Message reply;
  private final ReplyListener listener;
  private @Nullable Failure failure;

  /** Takes the request's frame. */
  StandIn(Call client, int target, Message request, ReplyListener listener) {
    this.client = client;
    this.target = target;
    this.request = request;
    this.listener = listener;
    reply = Message.reply(request.architecture());
  }

  @Override
  public void answer(ByteBuf frame) {
    reply.wrap(frame, request.bufferCount());
    try {
      listener.onReply(this);
    } finally {
      request.unwrap().release();
      reply.unwrap().release();
    }
  }

  @Override
  public void fail(Failure why) {
    failure = why;
    answer(ReplyBuilder.failure(request, why, session().loop().allocator()));
  }

  @Override
  public void proceed() {
    throw new IllegalStateException("A call for a partitioned file has no target to go on to");
  }

  @Override
  public void send(int to, Message own, ReplyListener onReply) {
    throw new IllegalStateException("Partitions are reached through Downstream");
  }

  @Override
  public Session session() {
    return client.session();
  }

  @Override
  public @Nullable Failure reserveCopies() {
    return client.reserveCopies();
  }

  @Override
  public int target() {
    return target;
  }

  @Override
  public Message request() {
    return request;
  }

  @Override
  public Message reply() {
    return reply;
  }

  @Override
  public @Nullable Failure failure() {
    return failure;
  }

  @Override
  public int marks() {
    return client.marks();
  }

  @Override
  public void mark(int marks) {
    client.mark(marks);
  }

  @Override
  public long fileVersion() {
    return client.fileVersion();
  }

  @Override
  public void setFileVersion(long version) {
    client.setFileVersion(version);
  }

  @Override
  public boolean isCancelled() {
    return client.isCancelled();
  }
}
