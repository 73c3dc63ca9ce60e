package io.adamesh.node.internal.netty;

import io.adamesh.api.Messages;
import io.adamesh.api.Text;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Guards one listening socket while descriptors are short: it neither spins nor floods the log. */
final class AcceptGuard extends ChannelInboundHandlerAdapter {
  private static final Duration PAUSE = Duration.ofMillis(250);
  private static final Duration QUIET = Duration.ofMinutes(1);

  private final String part;
  private final Descriptors descriptors;
  private final Messages messages;
  private @Nullable Long toldNanos;

  AcceptGuard(String part, Descriptors descriptors, Messages messages) {
    this.part = part;
    this.descriptors = descriptors;
    this.messages = messages;
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object accepted) {
    Channel channel = (Channel) accepted;
    if (descriptors.admit(channel)) {
      context.fireChannelRead(channel);
    } else {
      // It is on no loop yet, which the usual close needs.
      channel.unsafe().closeForcibly();
      tell("closes new connections at once: " + descriptors.shortage());
    }
  }

  /** The connection stays in the backlog, so the socket would be ready again at once. */
  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable fault) {
    Channel socket = context.channel();
    socket.config().setAutoRead(false);
    context
        .executor()
        .schedule(() -> socket.config().setAutoRead(true), PAUSE.toMillis(), TimeUnit.MILLISECONDS);
    tell("cannot accept connections, and keeps trying: " + Text.causeOf(fault));
  }

  private void tell(String trouble) {
    long now = System.nanoTime();
    if (toldNanos == null || now - toldNanos >= QUIET.toNanos()) {
      toldNanos = now;
      messages.issue("AMH0139W", part + " " + trouble);
    }
  }
}
