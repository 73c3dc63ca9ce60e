package io.adamesh.driver.tcpi.internal;

import io.adamesh.api.Loop;
import io.adamesh.api.Registration;
import io.adamesh.api.Text;
import io.adamesh.api.driver.Network;
import io.adamesh.api.driver.Tls;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * Tells by a connection's first byte whether it begins with a TLS handshake. One port serves links
 * with and without TLS, and which link it is shows only in the HELLO that follows.
 */
final class Opening extends ChannelInboundHandlerAdapter {
  /** A plain HELLO begins with the high byte of its length, which is 0. */
  private static final byte TLS_HANDSHAKE = 22;

  private final CompletableFuture<Optional<String>> opened = new CompletableFuture<>();
  private final Tls tls;
  private Registration timer = () -> {};

  private Opening(Tls tls) {
    this.tls = tls;
  }

  /**
   * Completes on the loop, before any byte is passed on: with the partner's CN, or with nothing for
   * a plain connection. If it fails, the channel is closed.
   */
  static CompletableFuture<Optional<String>> await(Channel channel, Loop loop, Tls tls) {
    Opening opening = new Opening(tls);
    opening.timer =
        loop.schedule(
            NodeConnection.Terms.GREETING.silence(),
            () -> opening.fail(channel, "the partner did not introduce itself in time"));
    channel.pipeline().addLast(opening);
    return opening.opened;
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    ByteBuf first = (ByteBuf) message;
    timer.close();
    if (first.getByte(first.readerIndex()) == TLS_HANDSHAKE) {
      tls.acceptNode(context.channel())
          .whenComplete(
              (name, fault) -> {
                if (fault == null) {
                  opened.complete(Optional.of(name));
                } else {
                  opened.completeExceptionally(fault);
                }
              });
    } else {
      opened.complete(Optional.empty());
    }
    context.pipeline().remove(this);
    context.pipeline().fireChannelRead(first);
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event == Network.Event.CLOSING) {
      fail(context.channel(), "the driver was stopped");
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable fault) {
    fail(context.channel(), Text.causeOf(fault));
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    fail(context.channel(), "the partner closed the connection");
  }

  private void fail(Channel channel, String cause) {
    timer.close();
    opened.completeExceptionally(new IOException(cause));
    channel.close();
  }
}
