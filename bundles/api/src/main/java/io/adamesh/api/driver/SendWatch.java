package io.adamesh.api.driver;

import io.adamesh.api.Loop;
import io.adamesh.api.Registration;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.time.Duration;
import java.util.function.Consumer;

/** Closes a connection whose partner has not taken what was sent to it for too long. */
public final class SendWatch extends ChannelInboundHandlerAdapter {
  private final Loop loop;
  private final Duration limit;
  private final Consumer<String> close;
  private Registration timer = () -> {};

  /** Watches for the link parameter SENDTIME, and hands {@code close} the cause. */
  public SendWatch(Loop loop, Duration limit, Consumer<String> close) {
    this.loop = loop;
    this.limit = limit;
    this.close = close;
  }

  @Override
  public void channelWritabilityChanged(ChannelHandlerContext context) {
    timer.close();
    if (context.channel().isActive() && !context.channel().isWritable()) {
      timer =
          loop.schedule(
              limit, () -> close.accept("a send took longer than SENDTIME=" + limit.toSeconds()));
    }
    context.fireChannelWritabilityChanged();
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext context) {
    timer.close();
  }
}
