package io.adamesh.gateway.internal;

import io.adamesh.adatcp.ConnectFrame;
import io.adamesh.adatcp.ConnectionId;
import io.adamesh.adatcp.DataFrame;
import io.adamesh.adatcp.FrameHeader;
import io.adamesh.adatcp.FrameType;
import io.adamesh.api.BufferNeed;
import io.adamesh.api.Loop;
import io.adamesh.api.Registration;
import io.adamesh.api.Text;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.Session;
import io.adamesh.api.driver.FrameReader;
import io.adamesh.api.driver.FrameWriter;
import io.adamesh.api.driver.FramingException;
import io.adamesh.deck.DatabaseUrl;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** One ADATCP connection to a server. It has one request out at a time, and never repeats one. */
final class ServerConnection extends FrameReader {
  /** How long a server may take to accept the ConnectRequest. */
  private static final Duration CONNECT_TIME = Duration.ofSeconds(5);

  private final Channel channel;
  private final FrameWriter writer;
  private final Loop loop;
  private final int maxFrameBytes;
  private Listener listener;
  private ConnectionId id = ConnectionId.NONE;
  private boolean ended;

  /** Hears what the server does. */
  interface Listener {
    /**
     * Takes a frame, and owns it.
     *
     * @throws FramingException to end the connection
     */
    void onFrame(ByteBuf frame);

    /** Says that the connection has ended. Nothing follows. */
    void onEnd(Failure why);
  }

  private ServerConnection(
      Channel channel, Loop loop, int maxFrameBytes, CompletableFuture<ServerConnection> accepted) {
    writer = new FrameWriter(channel, loop);
    this.channel = channel;
    this.loop = loop;
    this.maxFrameBytes = maxFrameBytes;
    listener =
        new Listener() {
          @Override
          public void onFrame(ByteBuf frame) {
            try {
              if (FrameHeader.type(frame) != FrameType.CONNECT_REPLY) {
                throw new FramingException(
                    "it answered the ConnectRequest with " + FrameHeader.type(frame));
              }
              id = FrameHeader.connectionId(frame);
            } finally {
              frame.release();
            }
            accepted.complete(ServerConnection.this);
          }

          @Override
          public void onEnd(Failure why) {
            accepted.completeExceptionally(new IOException(why.cause()));
          }
        };
  }

  /**
   * Connects for a session. The result completes on its loop, and must at once be given a listener.
   */
  static CompletableFuture<ServerConnection> open(
      GatewayTarget target, DatabaseUrl.Address address, boolean tls, Session session) {
    Loop loop = session.loop();
    return target
        .network
        .connect(loop, address.host(), address.port())
        .thenCompose(channel -> unlessScarce(target, channel))
        .thenCompose(
            channel ->
                tls
                    ? target
                        .network
                        .tls()
                        .dialServer(channel, address.host())
                        .thenApply(done -> channel)
                    : CompletableFuture.completedFuture(channel))
        .thenCompose(
            channel -> {
              CompletableFuture<ServerConnection> accepted = new CompletableFuture<>();
              ServerConnection connection =
                  new ServerConnection(channel, loop, target.node.maxFrameBytes(), accepted);
              target.connections.add(channel);
              channel.closeFuture().addListener(closed -> target.connections.remove(channel));
              // A call may wait for a hold for minutes, and only this finds a server that died
              // meanwhile.
              channel.config().setOption(ChannelOption.SO_KEEPALIVE, true);
              channel.pipeline().addLast(connection);
              Registration timer =
                  loop.schedule(
                      CONNECT_TIME,
                      () ->
                          connection.end(
                              Problem.LINK_LOST,
                              "it did not answer the ConnectRequest in "
                                  + CONNECT_TIME.toSeconds()
                                  + " s"));
              connection.send(
                  ConnectFrame.request(
                      loop.allocator(),
                      target.identityOf(session),
                      target.architectureOf(session)));
              return accepted.whenComplete((done, fault) -> timer.close());
            });
  }

  /** Sessions must not take the last descriptors, which the stores and the operators need. */
  private static CompletableFuture<Channel> unlessScarce(GatewayTarget target, Channel channel) {
    Optional<String> shortage = target.network.whyNoDescriptorFor(channel);
    if (shortage.isEmpty()) {
      return CompletableFuture.completedFuture(channel);
    }
    channel.close();
    return CompletableFuture.failedFuture(new IOException(shortage.get()));
  }

  void listen(Listener next) {
    listener = next;
    // The one before is about to give up its call, whose frame filters may then change.
    writer.flush();
  }

  /** Sends a request. The caller gives up one reference to its frame. */
  void send(Message request) {
    send(DataFrame.request(request, id));
  }

  void sendDisconnect() {
    send(FrameHeader.disconnect(channel.alloc(), FrameType.DISCONNECT_REQUEST, id));
  }

  void close() {
    end(Problem.LINK_LOST, "the connection was closed");
  }

  private void send(ByteBuf frame) {
    writer.write(frame);
  }

  @Override
  protected int lengthOf(ByteBuf start) {
    long length = FrameHeader.lengthOf(start);
    if (length > maxFrameBytes) {
      throw new FramingException(FrameHeader.tooLong(length, maxFrameBytes));
    }
    return (int) length;
  }

  @Override
  protected boolean hasRoomFor(int bytes, int length) {
    if (!loop.hasRoomFor(bytes, BufferNeed.UNDER_WAY)) {
      // The call has run, so nothing less than the end of its transaction can tell of this.
      throw new FramingException(FrameHeader.noRoomFor(length));
    }
    return true;
  }

  @Override
  protected void onFrame(ByteBuf frame) {
    listener.onFrame(frame);
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable fault) {
    end(
        fault instanceof FramingException ? Problem.BAD_REPLY : Problem.LINK_LOST,
        Text.causeOf(fault));
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    end(Problem.LINK_LOST, "it closed the connection");
  }

  private void end(Problem problem, String cause) {
    if (!ended) {
      ended = true;
      ignoreRest();
      channel.close();
      listener.onEnd(problem.because(cause));
    }
  }
}
