package io.adamesh.node.internal.netty;

import io.adamesh.api.driver.Network;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.ssl.SslHandshakeCompletionEvent;
import io.netty.util.ReferenceCountUtil;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.SSLException;

/**
 * Stands between the cipher and a driver's handlers. Nothing passes until the handshake has ended
 * and the partner is accepted, and after that they see what they would on a plain socket.
 */
final class TlsGate<T> extends ChannelDuplexHandler {
  private final CompletableFuture<T> outcome = new CompletableFuture<>();
  private final Callable<T> verdict;
  private boolean open;

  /** The verdict is asked after the handshake, and throws to refuse the partner. */
  TlsGate(Callable<T> verdict) {
    this.verdict = verdict;
  }

  CompletableFuture<T> outcome() {
    return outcome;
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (open) {
      context.fireUserEventTriggered(event);
    } else if (event instanceof SslHandshakeCompletionEvent end) {
      if (end.isSuccess()) {
        onHandshake(context);
      } else {
        refuse(context, end.cause());
      }
    } else if (event == Network.Event.CLOSING) {
      refuse(context, new IOException("the driver was stopped"));
    }
  }

  private void onHandshake(ChannelHandlerContext context) {
    T partner;
    try {
      partner = verdict.call();
    } catch (Exception objection) {
      refuse(context, objection);
      return;
    }
    if (!context.channel().isActive()) {
      refuse(context, new ClosedChannelException());
    } else if (!outcome.isDone()) {
      open = true;
      outcome.complete(partner);
    }
  }

  private void refuse(ChannelHandlerContext context, Throwable fault) {
    if (outcome.completeExceptionally(
        new IOException("the TLS handshake failed: " + TlsCauses.of(fault)))) {
      // Not at once: the cipher has yet to send the alert that tells the partner why.
      context.executor().execute(context::close);
    }
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    if (open) {
      context.fireChannelRead(message);
    } else {
      ReferenceCountUtil.release(message);
    }
  }

  /**
   * The cipher reads from and appends to what it is given, and a frame may be kept for resending.
   */
  @Override
  public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
    ByteBuf frame = (ByteBuf) message;
    ByteBuf view = frame.retainedSlice();
    frame.release();
    context.write(view, promise);
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable fault) {
    if (!open) {
      refuse(context, fault);
    } else if (fault instanceof DecoderException) {
      context.fireExceptionCaught(new SSLException("TLS failed: " + TlsCauses.of(fault)));
    } else {
      context.fireExceptionCaught(fault);
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    if (open) {
      context.fireChannelInactive();
    } else {
      refuse(context, new ClosedChannelException());
    }
  }
}
