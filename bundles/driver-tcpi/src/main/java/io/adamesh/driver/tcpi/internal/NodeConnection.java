package io.adamesh.driver.tcpi.internal;

import io.adamesh.api.Loop;
import io.adamesh.api.Registration;
import io.adamesh.api.Text;
import io.adamesh.api.driver.FrameReader;
import io.adamesh.api.driver.FramingException;
import io.adamesh.api.driver.Mesh;
import io.adamesh.api.driver.Network;
import io.adamesh.api.driver.SendWatch;
import io.adamesh.api.driver.WireText;
import io.adamesh.deck.LinkParameters;
import io.adamesh.deck.Statement;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One connection between two nodes. The end that dialled sends HELLO, and the other answers with
 * its own, or with CLOSE. From then on it carries the mesh's packets, and heartbeats when it is
 * idle.
 */
final class NodeConnection extends FrameReader {
  private static final int LONGEST_GREETING = 8192;
  private static final Duration BEAT = Duration.ofSeconds(1);

  /**
   * Counted in beats and not in seconds, so that this node's own pause is not blamed on the other.
   */
  private static final int SILENT_BEATS_ALLOWED = 3;

  private final Channel channel;
  private final Loop loop;
  private final Owner owner;
  private final BatchWriter writer;
  private final String address;
  private Mesh.@Nullable Attachment attachment;
  private LinkCounters counters = new LinkCounters();
  private Registration heartbeat = () -> {};
  private int silentBeats;
  private boolean sentSinceBeat;
  private boolean ended;

  /** Decides about the connection, on its loop. */
  interface Owner {
    /** Must either {@link #join} or {@link #close} the connection. */
    void onHello(NodeConnection connection, Hello hello);

    void onEnd(NodeConnection connection, String cause);
  }

  NodeConnection(Channel channel, Loop loop, Owner owner) {
    this.channel = channel;
    this.loop = loop;
    this.owner = owner;
    writer = new BatchWriter(channel, loop);
    address = NetUtil.toSocketAddressString((InetSocketAddress) channel.remoteAddress());
  }

  @Override
  public void handlerAdded(ChannelHandlerContext context) {
    heartbeat = loop.schedule(BEAT, this::beat);
  }

  String address() {
    return address;
  }

  InetAddress host() {
    return ((InetSocketAddress) channel.remoteAddress()).getAddress();
  }

  void greet(Hello hello) {
    send(LinkFrame.of(loop.allocator(), LinkFrame.HELLO, hello::writeTo));
  }

  /** Starts to carry packets, with a link's settings. */
  void join(Statement settings, LinkCounters linkCounters, Supplier<Mesh.Attachment> attach) {
    counters = linkCounters;
    channel.config().setOption(ChannelOption.SO_KEEPALIVE, settings.get(LinkParameters.KEEPALIV));
    channel
        .pipeline()
        .addFirst(
            new SendWatch(
                loop, Duration.ofSeconds(settings.get(LinkParameters.SENDTIME)), this::close),
            new ChannelInboundHandlerAdapter() {
              @Override
              public void channelReadComplete(ChannelHandlerContext context) {
                // Any bytes count, since one large packet may take longer than all the beats.
                silentBeats = 0;
              }
            });
    silentBeats = 0;
    attachment = attach.get();
  }

  /** Takes the connection out of the mesh. Any thread that has seen {@link #join} return. */
  void leaveMesh() {
    if (attachment != null) {
      attachment.detach();
    }
  }

  /** Sends a packet, and owns it. Any thread. */
  void send(ByteBuf packet) {
    if (!loop.inLoop()) {
      loop.execute(() -> send(packet));
    } else if (ended) {
      packet.release();
    } else {
      sentSinceBeat = true;
      counters.sent(packet.writerIndex());
      writer.write(packet);
    }
  }

  /** Ends the connection, and tells the other end why. Any thread. */
  void close(String cause) {
    if (loop.inLoop()) {
      send(LinkFrame.of(loop.allocator(), LinkFrame.CLOSE, out -> WireText.write(out, cause)));
      end(cause);
    } else {
      loop.execute(() -> close(cause));
    }
  }

  @Override
  protected int lengthOf(ByteBuf start) {
    if (start.readableBytes() < Integer.BYTES) {
      return UNKNOWN;
    }
    int length = start.getInt(start.readerIndex());
    if (length < LinkFrame.HEADER_BYTES
        || length > (attachment == null ? LONGEST_GREETING : Mesh.MAX_PACKET_BYTES)) {
      throw attachment == null
          ? Hello.notAdamesh()
          : new FramingException("a packet claims " + Integer.toUnsignedString(length) + " bytes");
    }
    return length;
  }

  @Override
  protected void onFrame(ByteBuf frame) {
    int type = frame.getUnsignedByte(LinkFrame.TYPE_OFFSET);
    counters.received(frame.writerIndex());
    if (type >= Mesh.FIRST_PACKET_TYPE && attachment != null) {
      attachment.receive(frame);
      return;
    }
    try {
      frame.readerIndex(LinkFrame.HEADER_BYTES);
      if (type == LinkFrame.CLOSE) {
        end("the partner said: " + WireText.read(frame));
      } else if (type == LinkFrame.HELLO && attachment == null) {
        owner.onHello(this, Hello.readFrom(frame));
      } else if (type != LinkFrame.HEARTBEAT || attachment == null) {
        throw attachment == null
            ? Hello.notAdamesh()
            : new FramingException("a frame has the unknown type " + type);
      }
    } finally {
      frame.release();
    }
  }

  private void beat() {
    if (silentBeats++ > SILENT_BEATS_ALLOWED) {
      close(
          attachment == null
              ? "the partner did not introduce itself in time"
              : "nothing came from the partner for " + (SILENT_BEATS_ALLOWED + 1) + " s");
      return;
    }
    if (attachment != null && !sentSinceBeat) {
      send(LinkFrame.of(loop.allocator(), LinkFrame.HEARTBEAT, out -> {}));
    }
    sentSinceBeat = false;
    if (!ended) {
      heartbeat = loop.schedule(BEAT, this::beat);
    }
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event == Network.Event.CLOSING) {
      close("the driver was stopped");
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable fault) {
    if (fault instanceof IOException) {
      end(Text.causeOf(fault));
    } else {
      close(Text.causeOf(fault));
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    end("the partner closed the connection");
  }

  private void end(String cause) {
    if (ended) {
      return;
    }
    ended = true;
    ignoreRest();
    heartbeat.close();
    writer.flush();
    channel.close();
    leaveMesh();
    owner.onEnd(this, cause);
  }
}
