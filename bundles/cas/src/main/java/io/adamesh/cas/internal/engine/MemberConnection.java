package io.adamesh.cas.internal.engine;

import com.hazelcast.cluster.Address;
import com.hazelcast.internal.networking.OutboundFrame;
import com.hazelcast.internal.nio.ConnectionType;
import com.hazelcast.internal.nio.Packet;
import com.hazelcast.internal.server.ServerConnection;
import com.hazelcast.internal.server.ServerConnectionManager;
import com.hazelcast.internal.util.Clock;
import io.adamesh.api.driver.FrameReader;
import io.adamesh.api.driver.FramingException;
import io.adamesh.api.driver.Network;
import io.adamesh.deck.GroupParameters;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ClosedChannelException;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A connection to another member. After the greetings each frame is a packet of the engine: length
 * (4), flags (2), partition (4), data.
 */
final class MemberConnection extends FrameReader implements ServerConnection {
  private static final int HEADER_BYTES = 10;

  /** Room for the largest shared text in the widest of its encodings. */
  private static final int MOST_FRAME_BYTES = 64 << 20;

  private static final long MOST_UNSENT_BYTES = 2L * MOST_FRAME_BYTES;
  private static final int GREETING_SECONDS = 5;

  /** Completes once both have greeted, or fails with the reason why they never will. */
  final CompletableFuture<MemberConnection> greeted = new CompletableFuture<>();

  private final MemberConnections home;
  private final Channel channel;
  private final InetSocketAddress socketAddress;
  private final @Nullable String certified;
  private final @Nullable Address dialled;
  private final long startMillis = Clock.currentTimeMillis();
  private final ConcurrentMap<Object, Object> attributes = new ConcurrentHashMap<>();
  private volatile @Nullable Address remoteAddress;
  private volatile @Nullable UUID remoteUuid;
  private volatile @Nullable String closeReason;
  private volatile @Nullable Throwable closeCause;
  private volatile long lastReadMillis;
  private volatile long lastWriteMillis;

  MemberConnection(
      MemberConnections home,
      Channel channel,
      @Nullable String certified,
      @Nullable Address dialled) {
    this.home = home;
    this.channel = channel;
    this.certified = certified;
    this.dialled = dialled;
    socketAddress = (InetSocketAddress) channel.remoteAddress();
  }

  /** Begins to read, on the channel's loop. */
  CompletableFuture<MemberConnection> start() {
    channel.pipeline().addLast(this);
    Future<?> timer =
        channel
            .eventLoop()
            .schedule(
                () -> fail(new IOException("it did not greet within " + GREETING_SECONDS + " s")),
                GREETING_SECONDS,
                TimeUnit.SECONDS);
    greeted.whenComplete((any, fault) -> timer.cancel(/* mayInterruptIfRunning= */ false));
    channel
        .closeFuture()
        .addListener(
            closed -> {
              greeted.completeExceptionally(new ClosedChannelException());
              home.onClosed(this);
            });
    if (dialled != null) {
      greet();
    }
    return greeted;
  }

  @Override
  protected int lengthOf(ByteBuf start) {
    if (start.readableBytes() < Integer.BYTES) {
      return UNKNOWN;
    }
    int length = start.getInt(start.readerIndex());
    if (length < HEADER_BYTES
        || length > (remoteUuid == null ? Greeting.MOST_BYTES : MOST_FRAME_BYTES)) {
      throw new FramingException("it does not speak the group's protocol, or only one end has TLS");
    }
    return length;
  }

  @Override
  protected void onFrame(ByteBuf frame) {
    try {
      lastReadMillis = Clock.currentTimeMillis();
      home.received.add(frame.writerIndex());
      if (remoteUuid == null) {
        onGreeting(Greeting.readFrom(frame));
      } else {
        int flags = frame.skipBytes(Integer.BYTES).readUnsignedShort();
        int partition = frame.readInt();
        home.accept(
            new Packet(ByteBufUtil.getBytes(frame), partition).resetFlagsTo(flags).setConn(this));
      }
    } finally {
      frame.release();
    }
  }

  private void onGreeting(Greeting other) {
    Optional<String> objection = other.objection(home.settings, certified);
    Address address = new Address(other.address());
    if (objection.isPresent() || (dialled != null && !dialled.equals(address))) {
      throw new FramingException(
          objection.orElse("it is the member " + GroupParameters.written(other.address())));
    }
    remoteAddress = address;
    remoteUuid = other.engine();
    if (dialled == null) {
      greet();
    }
    if (home.register(address, other.engine(), this)) {
      greeted.complete(this);
    }
  }

  private void greet() {
    channel.writeAndFlush(home.greeting().writeTo(channel.alloc().buffer()), channel.voidPromise());
  }

  @Override
  public boolean write(OutboundFrame frame) {
    if (!isAlive() || !(frame instanceof Packet packet)) {
      return false;
    }
    if (channel.bytesBeforeWritable() > MOST_UNSENT_BYTES) {
      fail(new IOException("it has left " + MOST_UNSENT_BYTES + " bytes unread"));
      return false;
    }
    byte[] data = packet.toByteArray();
    int length = HEADER_BYTES + data.length;
    ByteBuf out =
        channel
            .alloc()
            .buffer(length)
            .writeInt(length)
            .writeShort(packet.getFlags())
            .writeInt(packet.getPartitionId());
    channel.writeAndFlush(out.writeBytes(data), channel.voidPromise());
    lastWriteMillis = Clock.currentTimeMillis();
    home.sent.add(length);
    return true;
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable fault) {
    fail(fault);
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event == Network.Event.CLOSING) {
      close("the member is stopping", null);
    }
  }

  private void fail(Throwable fault) {
    closeCause = fault;
    greeted.completeExceptionally(fault);
    channel.close();
  }

  @Override
  public void close(@Nullable String reason, @Nullable Throwable cause) {
    closeCause = cause;
    closeReason = Objects.requireNonNullElse(reason, "closed");
    channel.close();
  }

  @Override
  public boolean isAlive() {
    return closeReason == null && channel.isActive();
  }

  @Override
  public ServerConnectionManager getConnectionManager() {
    return home;
  }

  @Override
  public String getConnectionType() {
    return ConnectionType.MEMBER;
  }

  @Override
  public void setConnectionType(String type) {
    throw new UnsupportedOperationException("Only members connect to a group");
  }

  @Override
  public boolean isClient() {
    return false;
  }

  @Override
  public ConcurrentMap<Object, Object> attributeMap() {
    return attributes;
  }

  @Override
  public long lastReadTimeMillis() {
    return lastReadMillis;
  }

  @Override
  public long lastWriteTimeMillis() {
    return lastWriteMillis;
  }

  @Override
  public long getStartTime() {
    return startMillis;
  }

  @Override
  public InetSocketAddress getRemoteSocketAddress() {
    return socketAddress;
  }

  @Override
  public InetAddress getInetAddress() {
    return socketAddress.getAddress();
  }

  @Override
  public @Nullable Address getRemoteAddress() {
    return remoteAddress;
  }

  @Override
  public void setRemoteAddress(Address address) {
    remoteAddress = address;
  }

  @Override
  public @Nullable UUID getRemoteUuid() {
    return remoteUuid;
  }

  @Override
  public void setRemoteUuid(UUID uuid) {
    remoteUuid = uuid;
  }

  @Override
  public @Nullable String getCloseReason() {
    return closeReason;
  }

  @Override
  public @Nullable Throwable getCloseCause() {
    return closeCause;
  }
}
