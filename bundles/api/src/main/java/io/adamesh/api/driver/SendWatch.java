package io.adamesh.api.driver;

import io.adamesh.api.Loop;
import io.adamesh.api.Registration;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Closes a connection whose partner has not taken what was sent to it for too long. */
public final class SendWatch extends ChannelInboundHandlerAdapter {
  private final Loop loop;
  private final Supplier<Duration> limit;
  private final Consumer<String> close;
  private Registration timer = () -> {};
  private boolean watching;

  /** Watches for the link parameter SENDTIME, and hands {@code close} the cause. */
  public SendWatch(Loop loop, Supplier<Duration> limit, Consumer<String> close) {
    this.loop = loop;
    this.limit = limit;
    this.close = close;
  }

  @Override
  public void channelWritabilityChanged(ChannelHandlerContext context) {
    if (!watching && !context.channel().isWritable()) {
      watchSoon(context);
    }
    context.fireChannelWritabilityChanged();
  }

  /** Not at once: this is in the middle of a write, and most often its flush clears the backlog. */
  private void watchSoon(ChannelHandlerContext context) {
    watching = true;
    loop.execute(() -> watch(context));
  }

  /** Times what is waiting now. A busy link may never be free of a backlog, and yet be moving. */
  private void watch(ChannelHandlerContext context) {
    watching = context.channel().isActive() && !context.channel().isWritable();
    if (watching) {
      Duration time = limit.get();
      timer =
          loop.schedule(
              time, () -> close.accept("a send took longer than SENDTIME=" + time.toSeconds()));
      context
          .writeAndFlush(Unpooled.EMPTY_BUFFER)
          .addListener(
              sent -> {
                timer.close();
                watchSoon(context);
              });
    }
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext context) {
    timer.close();
  }
}
