package io.adamesh.driver.tcpi.internal;

import io.adamesh.api.Loop;
import io.adamesh.api.Registration;
import io.adamesh.api.Text;
import io.adamesh.api.driver.FrameReader;
import io.adamesh.api.driver.FramingException;
import io.adamesh.api.driver.LineMonitor;
import io.adamesh.api.driver.Mesh;
import io.adamesh.api.driver.Network;
import io.adamesh.api.driver.SendWatch;
import io.adamesh.api.driver.WireText;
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
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One connection between two nodes. The end that dialled sends HELLO, and the other answers with
 * its own, or with CLOSE. From then on it carries the mesh's packets, and heartbeats when it is
 * idle.
 */
final class NodeConnection extends FrameReader {
  private static final int LONGEST_GREETING = 8192;
  private static final Duration BEAT = Duration.ofMillis(500);

  /**
   * A socket that is closed while bytes still come is reset, and the partner then loses the CLOSE.
   */
  private static final Duration LINGER = Duration.ofMillis(500);

  private final Channel channel;
  private final Loop loop;
  private final Owner owner;
  private final BatchWriter writer;
  private final String address;
  private final @Nullable String certifiedName;
  private final Compression compression = new Compression();
  private volatile Mesh.@Nullable Attachment attachment;
  private volatile Terms terms = Terms.GREETING;
  private LineMonitor monitor = LineMonitor.NONE;
  private Consumer<Hello> onNewHello = hello -> {};
  private final Backlog backlog = new Backlog();
  private volatile boolean suspended;
  private Registration heartbeat = () -> {};

  /**
   * Counted in beats and not by the clock, so that this node's own pause is not blamed on the
   * other.
   */
  private int silentBeats;

  private boolean sentSinceBeat;
  private boolean ended;
  private boolean partnerReturns;

  /**
   * How the connection behaves.
   *
   * @param leastCompressed the size from which packets are compressed
   */
  record Terms(Duration sendTime, Duration silence, boolean keepAlive, int leastCompressed) {
    static final Terms GREETING =
        new Terms(Duration.ofSeconds(90), Duration.ofSeconds(4), false, Integer.MAX_VALUE);
  }

  /** Decides about the connection, on its loop. */
  interface Owner {
    /** Must either {@link #join} or {@link #close} the connection. */
    void onHello(NodeConnection connection, Hello hello);

    void onEnd(NodeConnection connection, String cause);
  }

  /** {@code certifiedName} is the CN of the partner, or null on a connection without TLS. */
  NodeConnection(Channel channel, Loop loop, Owner owner, @Nullable String certifiedName) {
    this.certifiedName = certifiedName;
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

  boolean hasTls() {
    return certifiedName != null;
  }

  InetAddress host() {
    return ((InetSocketAddress) channel.remoteAddress()).getAddress();
  }

  /** Introduces this node, or states new terms. Any thread. */
  void greet(Hello hello) {
    onLoop(() -> write(LinkFrame.of(loop.allocator(), LinkFrame.HELLO, hello::writeTo)));
  }

  /** Any thread. */
  void setTerms(Terms next) {
    terms = next;
    onLoop(
        () -> {
          if (channel.isOpen()) {
            channel.config().setOption(ChannelOption.SO_KEEPALIVE, terms.keepAlive());
          }
        });
  }

  /** Starts to carry packets for a link. */
  void join(LineMonitor link, Consumer<Hello> newHello, Supplier<Mesh.Attachment> attach) {
    monitor = link;
    onNewHello = newHello;
    channel
        .pipeline()
        .addBefore(
            channel.pipeline().context(this).name(),
            null,
            new SendWatch(loop, () -> terms.sendTime(), this::close))
        .addFirst(
            new ChannelInboundHandlerAdapter() {
              @Override
              public void channelReadComplete(ChannelHandlerContext context) {
                // Any bytes count, since one large packet may take longer than all the beats.
                silentBeats = 0;
                context.fireChannelReadComplete();
              }
            });
    silentBeats = 0;
    attachment = attach.get();
  }

  /** Keeps the mesh's packets back, or sends them. Heartbeats go on. Any thread. */
  void setSuspended(boolean on) {
    suspended = on;
    onLoop(
        () -> {
          if (!suspended) {
            backlog.drainTo(this::transmit);
          }
        });
  }

  /** Whether the partner ended the connection for an update of its driver. Ask on the loop. */
  boolean partnerReturns() {
    return partnerReturns;
  }

  /** Tells the mesh of a new weight. Any thread. */
  void reweigh() {
    Mesh.Attachment joined = attachment;
    if (joined != null) {
      joined.reweigh();
    }
  }

  /** Takes the connection out of the mesh. Any thread. */
  void leaveMesh() {
    if (attachment != null) {
      attachment.detach();
    }
  }

  /** Sends a packet, and owns it. Any thread. */
  void send(ByteBuf packet) {
    if (!loop.inLoop()) {
      loop.execute(NodeConnection::send, this, packet);
    } else if (ended) {
      packet.release();
    } else if (!suspended && backlog.isEmpty()) {
      transmit(packet);
    } else {
      backlog.add(packet, loop.nanoTime());
      checkBacklog();
    }
  }

  private void checkBacklog() {
    if (backlog.isOverdue(loop.nanoTime())) {
      close("the suspended link has kept back too much, or for too long");
    }
  }

  private void transmit(ByteBuf packet) {
    ByteBuf frame =
        packet.writerIndex() < terms.leastCompressed() ? packet : compression.deflate(packet);
    monitor.sent(frame.writerIndex());
    write(frame);
  }

  private void write(ByteBuf frame) {
    if (ended) {
      frame.release();
    } else {
      sentSinceBeat = true;
      writer.write(frame);
    }
  }

  /** Ends the connection, and tells the other end why. Any thread. */
  void close(String cause) {
    close(cause, /* returning= */ false);
  }

  /** With {@code returning}, a partner that dialled keeps trying even without a RESTART. */
  void close(String cause, boolean returning) {
    onLoop(
        () -> {
          write(
              LinkFrame.of(
                  loop.allocator(),
                  LinkFrame.CLOSE,
                  out -> WireText.write(out, cause).writeBoolean(returning)));
          end(cause, /* linger= */ true);
        });
  }

  private void onLoop(Runnable task) {
    if (loop.inLoop()) {
      task.run();
    } else {
      loop.execute(task);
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
    Mesh.Attachment joined = attachment;
    if (type >= Mesh.FIRST_PACKET_TYPE && joined != null) {
      monitor.received(frame.writerIndex());
      joined.receive(frame);
      return;
    }
    try {
      frame.readerIndex(LinkFrame.HEADER_BYTES);
      if (type == LinkFrame.COMPRESSED && joined != null) {
        monitor.received(frame.writerIndex());
        joined.receive(compression.inflate(frame));
      } else if (type == LinkFrame.CLOSE) {
        String cause = LinkFrame.causeIn(frame);
        partnerReturns = frame.isReadable() && frame.readBoolean();
        end("the partner said: " + cause);
      } else if (type == LinkFrame.HELLO && joined == null) {
        onFirstHello(Hello.readFrom(frame));
      } else if (type == LinkFrame.HELLO) {
        onNewHello.accept(Hello.readFrom(frame));
      } else if (type != LinkFrame.HEARTBEAT || attachment == null) {
        throw attachment == null
            ? Hello.notAdamesh()
            : new FramingException("a frame has the unknown type " + type);
      }
    } finally {
      frame.release();
    }
  }

  private void onFirstHello(Hello hello) {
    String name = hello.node().name();
    if (certifiedName == null || certifiedName.equalsIgnoreCase(name)) {
      owner.onHello(this, hello);
    } else {
      close("node " + name + " has shown the certificate of " + certifiedName);
    }
  }

  private void beat() {
    if (silentBeats++ >= terms.silence().dividedBy(BEAT)) {
      close(
          attachment == null
              ? "the partner did not introduce itself in time"
              : "nothing came from the partner for " + terms.silence().toSeconds() + " s");
      return;
    }
    if (attachment != null && !sentSinceBeat) {
      write(LinkFrame.of(loop.allocator(), LinkFrame.HEARTBEAT, out -> {}));
    }
    sentSinceBeat = false;
    checkBacklog();
    if (!ended) {
      heartbeat = loop.schedule(BEAT, this::beat);
    }
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event == Network.Event.CLOSING) {
      close("the driver was stopped", /* returning= */ true);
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
    end(cause, /* linger= */ false);
  }

  private void end(String cause, boolean linger) {
    if (ended) {
      return;
    }
    ended = true;
    ignoreRest();
    heartbeat.close();
    backlog.drainTo(ByteBuf::release);
    compression.close();
    writer.flush();
    if (linger) {
      Registration timer = loop.schedule(LINGER, channel::close);
      channel.closeFuture().addListener(closed -> timer.close());
    } else {
      channel.close();
    }
    leaveMesh();
    owner.onEnd(this, cause);
  }
}
