package io.adamesh.driver.smh.internal;

import io.adamesh.api.Loop;
import io.adamesh.api.Registration;
import io.adamesh.api.driver.LineMonitor;
import io.adamesh.api.driver.Network;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.util.ReferenceCountUtil;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** One connection, which carries one request and its reply. Its state is its loop's. */
final class Exchange extends ChannelInboundHandlerAdapter {
  /** For the whole request to arrive, and again for the reply to be taken. */
  static final Duration PATIENCE = Duration.ofSeconds(10);

  private final Channel channel;
  private final Loop loop;
  private final String address;
  private final LineMonitor monitor;
  private final Function<Inquiry, CompletableFuture<Reply>> answers;
  private Registration deadline;
  private boolean asked;

  Exchange(
      Channel channel,
      Loop loop,
      String address,
      LineMonitor monitor,
      Function<Inquiry, CompletableFuture<Reply>> answers) {
    this.channel = channel;
    this.loop = loop;
    this.address = address;
    this.monitor = monitor;
    this.answers = answers;
    deadline = loop.schedule(PATIENCE, channel::close);
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    try {
      if (!asked && message instanceof FullHttpRequest request) {
        asked = true;
        deadline.close();
        channel.config().setAutoRead(false);
        onRequest(request);
      }
    } finally {
      ReferenceCountUtil.release(message);
    }
  }

  private void onRequest(FullHttpRequest request) {
    monitor.received(request.content().readableBytes());
    if (request.decoderResult().isFailure()) {
      send(
          Reply.rejection(400, "This is not HTTP, or its first line or its headers are too long")
              .toHttp());
      return;
    }
    answers
        .apply(
            new Inquiry(
                address,
                request.method().name(),
                request.uri(),
                request.headers().copy(),
                request.content().toString(StandardCharsets.UTF_8)))
        .thenApply(Reply::toHttp)
        .whenComplete(
            (response, fault) -> {
              if (fault == null) {
                loop.execute(() -> send(response));
              } else {
                channel.close();
              }
            });
  }

  private void send(FullHttpResponse response) {
    if (channel.isActive()) {
      monitor.sent(response.content().readableBytes());
      deadline = loop.schedule(PATIENCE, channel::close);
    }
    channel.writeAndFlush(response).addListener(ChannelFutureListener.CLOSE);
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (!asked && (event == Network.Event.CLOSING || event instanceof ChannelInputShutdownEvent)) {
      channel.close();
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    deadline.close();
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    channel.close();
  }
}
