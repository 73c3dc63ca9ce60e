package io.adamesh.examples.driver.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.adamesh.api.Loop;
import io.adamesh.api.Node;
import io.adamesh.api.call.Caller;
import io.adamesh.api.call.Message;
import io.adamesh.api.driver.ClientSession;
import io.adamesh.api.driver.LineMonitor;
import io.adamesh.api.driver.Network;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.util.ArrayDeque;
import java.util.Queue;

/**
 * One client and its session, on one loop. It answers the client's lines in turn.
 *
 * <p>It is no {@code SimpleChannelInboundHandler}: Netty notes their classes in each loop's thread,
 * which would keep this bundle in memory after its removal.
 */
final class TextConnection extends ChannelInboundHandlerAdapter {
  private static final int MOST_LINE_BYTES = 1000;
  private static final int MOST_WAITING_LINES = 100;

  private final Loop loop;
  private final Channel channel;
  private final LineMonitor monitor;
  private final ClientSession session;
  private final Queue<String> waiting = new ArrayDeque<>();
  private final StringBuilder line = new StringBuilder();
  private boolean busy;
  private boolean closing;

  TextConnection(Node node, Loop loop, Channel channel, Caller caller, LineMonitor monitor) {
    this.loop = loop;
    this.channel = channel;
    this.monitor = monitor;
    session = node.openSession(loop, caller, call -> send(Query.answerOf(call.reply())));
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    ByteBuf bytes = (ByteBuf) message;
    String text = bytes.toString(ISO_8859_1);
    bytes.release();
    for (int at = 0; at < text.length(); at++) {
      if (line.length() > MOST_LINE_BYTES || waiting.size() == MOST_WAITING_LINES) {
        channel.close();
        return;
      }
      if (text.charAt(at) == '\n') {
        monitor.received(line.length());
        waiting.add(line.toString().strip());
        line.setLength(0);
      } else {
        line.append(text.charAt(at));
      }
    }
    next();
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event == Network.Event.CLOSING) {
      closing = true;
      next();
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    session.close();
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable fault) {
    channel.close();
  }

  private void next() {
    if (busy || !channel.isActive()) {
      return;
    }
    if (closing) {
      channel.close();
      return;
    }
    String asked = waiting.poll();
    if (asked != null) {
      busy = true;
      Query.parse(asked).ifPresentOrElse(this::submit, () -> send(Query.USAGE));
    }
  }

  private void submit(Query query) {
    Message request = query.request(loop.allocator());
    session.submit(query.database(), request.frame(), request.bufferCount());
  }

  /** The next call waits for the write, so a client that reads nothing fills no memory. */
  private void send(String answer) {
    monitor.sent(answer.length());
    channel
        .writeAndFlush(Unpooled.copiedBuffer(answer + "\n", ISO_8859_1))
        .addListener(written -> loop.execute(this::onSent));
  }

  private void onSent() {
    busy = false;
    next();
  }
}
