package io.adamesh.adatcp.server;

import io.adamesh.adatcp.ConnectFrame;
import io.adamesh.adatcp.ConnectionId;
import io.adamesh.adatcp.DataFrame;
import io.adamesh.adatcp.FrameHeader;
import io.adamesh.adatcp.FrameType;
import io.adamesh.api.BufferNeed;
import io.adamesh.api.Loop;
import io.adamesh.api.Registration;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.Caller;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Identity;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.MessageCheck;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.api.driver.ClientSession;
import io.adamesh.api.driver.FrameReader;
import io.adamesh.api.driver.FrameWriter;
import io.adamesh.api.driver.FramingException;
import io.adamesh.api.driver.Network;
import io.adamesh.api.driver.SendWatch;
import io.adamesh.deck.LinkParameters;
import io.adamesh.deck.driver.LinkSettings;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One client's socket. Its frames are taken strictly in turn: Node sends on without waiting for the
 * reply to a BT or to a second ConnectRequest. The session belongs to the socket, since every Node
 * client claims the same identity.
 *
 * <p>A call that cannot be served gets a whole reply with its response code. Node reads anything
 * less as success, and hangs on a close. Only broken framing closes the socket unanswered.
 */
final class ClientConnection extends FrameReader {

  /** How long a running call may go on once the driver is being stopped. */
  private static final Duration LAST_CALL_TIME = Duration.ofSeconds(3);

  /** How long a client that was not admitted may stay, to learn of it from its first call. */
  private static final Duration REFUSED_STAY = Duration.ofSeconds(10);

  /**
   * How long calls may go on after the client's last byte. It may have closed only its sending side
   * and still be reading, but more likely it is gone, and others wait for its holds.
   */
  private static final Duration HALF_CLOSED_TIME = Duration.ofSeconds(1);

  private final Channel channel;
  private final Loop loop;
  private final FrameWriter writer;
  private final ClientDriver driver;
  private final InetAddress host;
  private final @Nullable String certifiedName;
  private final WaitingFrames waiting = new WaitingFrames();
  private final ReceiveWatch receiveWatch;
  private final ConnectWatch connectWatch;
  private final FrameLimit frameLimit;
  private final DefaultDatabase defaultDatabase;
  private @Nullable Failure refusal;
  private ClientLink link;
  private Caller caller;
  private Message request;
  private ConnectionId id = ConnectionId.NONE;
  private @Nullable ClientSession session;
  private Registration timer = () -> {};

  private boolean callRunning;
  private boolean taking;
  private boolean closing;
  private boolean inputEnded;

  ClientConnection(
      Channel channel,
      ClientDriver driver,
      ClientLink link,
      @Nullable Failure refusal,
      @Nullable String certifiedName) {
    this.channel = channel;
    loop = driver.host().network().loopOf(channel);
    writer = new FrameWriter(channel, loop);
    host = ((InetSocketAddress) channel.remoteAddress()).getAddress();
    defaultDatabase = new DefaultDatabase(driver.node(), driver.defaultDatabase());
    frameLimit = new FrameLimit(loop, driver.node(), this::drop);
    this.driver = driver;
    this.link = link;
    this.refusal = refusal;
    this.certifiedName = certifiedName;
    receiveWatch =
        new ReceiveWatch(loop, driver::receiveTime, channel.config()::isAutoRead, this::drop);
    connectWatch = new ConnectWatch(loop, driver.receiveTime(), driver.silent, this::drop);
    caller =
        link.caller(
            proven(new Identity("", "", 0, 0, Identity.Proof.CLAIMED)),
            Architecture.LITTLE_ASCII,
            channel);
    request = Message.request(caller.architecture());
  }

  /** Begins to read. */
  void start() {
    channel.config().setOption(ChannelOption.ALLOW_HALF_CLOSURE, true);
    if (link.settings().get(LinkParameters.KEEPALIV)) {
      channel.config().setOption(ChannelOption.SO_KEEPALIVE, true);
    }
    channel.closeFuture().addListener(closed -> link.remove(this));
    channel
        .pipeline()
        .addLast(
            new SendWatch(loop, () -> LinkSettings.sendTime(link.settings()), this::drop), this);
    if (refusal == null) {
      connectWatch.start();
    } else {
      timer = loop.schedule(REFUSED_STAY, channel::close);
    }
  }

  InetAddress host() {
    return host;
  }

  ClientLink link() {
    return link;
  }

  /** Runs a task where the connection's state may be used. Any thread may ask. */
  CompletableFuture<?> onLoop(Runnable task) {
    return CompletableFuture.runAsync(task, loop);
  }

  /** Takes the settings of a link, which may be another than before. */
  void belongTo(ClientLink next) {
    if (!next.equals(link)) {
      link.remove(this);
      link = next;
      link.add(this);
    }
    followLink();
  }

  void followLink() {
    if (channel.isOpen()) {
      channel
          .config()
          .setOption(ChannelOption.SO_KEEPALIVE, link.settings().get(LinkParameters.KEEPALIV));
    }
    caller =
        new Caller(
            proven(caller.identity()),
            caller.architecture(),
            link.name(),
            caller.address(),
            link.isSecured());
    if (session != null) {
      session.setCaller(caller);
      session.setSuspended(link.isSuspended());
    }
  }

  /** A claim with what backs it up. A certificate outranks the link, whichever that is by now. */
  private Identity proven(Identity claim) {
    return new Identity(
        claim.user(),
        certifiedName == null ? claim.node() : certifiedName,
        claim.processId(),
        claim.timestamp(),
        certifiedName == null ? link.proof() : Identity.Proof.CERTIFICATE);
  }

  @Override
  protected int lengthOf(ByteBuf start) {
    return frameLimit.lengthToRead(start, caller.architecture(), session != null);
  }

  @Override
  protected boolean hasRoomFor(int bytes, int length) {
    // The head of a frame above the limit is needed whole.
    return frameLimit.awaitsHead() || loop.hasRoomFor(bytes, BufferNeed.ofFrame(length));
  }

  @Override
  public void channelReadComplete(ChannelHandlerContext context) {
    if (!closing) {
      receiveWatch.onRead(missingBytes());
      if (missingBytes() > 0) {
        connectWatch.onBytes();
      }
    }
  }

  @Override
  protected void onFrame(ByteBuf frame) {
    receiveWatch.onFrameEnded();
    link.monitor().received(frame.writerIndex());
    if (frameLimit.awaitsHead()) {
      frameLimit.stopWaiting();
      skip(FrameHeader.lengthOf(frame) - frame.writerIndex());
    }
    waiting.add(frame);
    takeWaiting();
    connectWatch.onBytes();
    if (waiting.areMany() && (WaitingFrames.areTooManyInAll() || isOutOfMemory())) {
      drop("it sends calls without waiting for replies, and the node has no room for more");
    }
  }

  private boolean isOutOfMemory() {
    return !loop.hasRoomFor(0, BufferNeed.UNDER_WAY);
  }

  private void takeWaiting() {
    if (taking) {
      return;
    }
    taking = true;
    try {
      // A client that does not read its replies gets no more.
      while (!callRunning && !closing && !waiting.isEmpty() && channel.isWritable()) {
        take(waiting.remove());
      }
    } catch (FramingException broken) {
      drop(broken.getMessage());
    } finally {
      taking = false;
    }
    if (inputEnded && !callRunning && !closing && waiting.isEmpty()) {
      closing = true;
      closeAfterReplies();
    }
    boolean room = waiting.wantsMore();
    if (room != channel.config().isAutoRead()) {
      receiveWatch.restart();
      channel.config().setAutoRead(room);
    }
  }

  private void take(ByteBuf frame) {
    try {
      Architecture architecture = caller.architecture();
      FrameType type = FrameHeader.type(frame);
      Failure cut = frameLimit.whyCut(frame);
      if (DataFrame.isCall(frame, architecture)) {
        onCall(frame, cut);
      } else if (cut != null) {
        throw new FramingException(cut.cause());
      } else if (type == FrameType.CONNECT_REQUEST) {
        onConnect(frame);
      } else if (type == FrameType.DISCONNECT_REQUEST) {
        endSession();
        send(FrameHeader.disconnect(loop.allocator(), FrameType.DISCONNECT_REPLY, id));
      } else if (DataFrame.isNodeListRequest(frame, architecture)) {
        send(DataFrame.noNodeList(loop.allocator(), architecture, id));
      } else {
        throw new FramingException(
            "a "
                + type
                + " frame of "
                + frame.writerIndex()
                + " bytes is no request that a client can make");
      }
    } finally {
      frame.release();
    }
  }

  private void onConnect(ByteBuf frame) {
    Architecture architecture = ConnectFrame.architecture(frame, link.encoding());
    if (session == null) {
      caller =
          link.caller(
              proven(ConnectFrame.identity(frame, architecture, Identity.Proof.CLAIMED)),
              architecture,
              channel);
      request = Message.request(architecture);
      if (refusal == null && id.equals(ConnectionId.NONE)) {
        takePlace();
      }
      id = driver.newConnectionId();
      session = refusal == null ? driver.node().openSession(loop, caller, this::onReply) : null;
      if (session != null) {
        session.setSuspended(link.isSuspended());
      }
    } else if (!architecture.equals(caller.architecture())) {
      throw new FramingException("a second ConnectRequest declares another architecture");
    }
    send(
        ConnectFrame.reply(
            loop.allocator(), frame, id, driver.node().info().name(), defaultDatabase.id()));
  }

  /** Only now, so that connections that never speak keep no client out. */
  private void takePlace() {
    connectWatch.stop();
    refusal = driver.takePlace(channel);
    if (refusal != null) {
      link.remove(this);
      timer = loop.schedule(REFUSED_STAY, channel::close);
    }
  }

  private void onCall(ByteBuf frame, @Nullable Failure cut) {
    int bufferCount = DataFrame.bufferCount(frame, caller.architecture());
    request.wrap(frame, bufferCount);
    link.calls.increment();
    if (session == null) {
      refuse(
          request,
          refusal != null
              ? refusal
              : Problem.NOT_CONNECTED.because("a call came with no ConnectRequest before it"));
      return;
    }
    Failure fault = cut == null ? MessageCheck.faultOf(request) : cut;
    if (fault != null) {
      refuse(request, fault);
      return;
    }
    // Go sends surplus bytes when it repeats an update after response 53.
    frame.writerIndex(request.bufferOffset(bufferCount));
    int target = defaultDatabase.targetOf(request);
    callRunning = true;
    session.submit(target, request.unwrap().retain(), bufferCount);
  }

  private void onReply(Call call) {
    int bufferCount = call.reply().bufferCount();
    callRunning = false;
    send(DataFrame.reply(call.reply().unwrap(), caller.architecture(), bufferCount, id));
    if (closing) {
      closeAfterReplies();
    } else if (inputEnded || !waiting.isEmpty()) {
      takeWaiting();
    }
  }

  private void refuse(Message call, Failure failure) {
    driver.node().report(caller, defaultDatabase.targetOf(call), failure);
    int bufferCount = MessageCheck.holdsDescriptions(call) ? call.bufferCount() : 0;
    send(
        DataFrame.reply(
            ReplyBuilder.failure(call, failure, loop.allocator()),
            caller.architecture(),
            bufferCount,
            id));
    call.unwrap();
  }

  private void send(ByteBuf frame) {
    link.monitor().sent(frame.writerIndex());
    writer.write(frame);
    if (!channel.isWritable() && !closing && isOutOfMemory()) {
      drop("it has not taken its replies, and the node's memory for frames is used up");
    }
  }

  @Override
  public void channelWritabilityChanged(ChannelHandlerContext context) {
    if (channel.isWritable()) {
      // Not at once: this may be in the middle of sending a reply.
      loop.execute(this::takeWaiting);
    }
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (closing) {
      return;
    }
    if (event == Network.Event.CLOSING) {
      finish();
    } else if (event instanceof ChannelInputShutdownEvent) {
      inputEnded = true;
      timer.close();
      timer = loop.schedule(HALF_CLOSED_TIME, channel::close);
      takeWaiting();
    }
  }

  /** As {@link #finish}, from any thread. */
  void finishSoon() {
    loop.execute(this::finish);
  }

  /** Lets a running call end, and closes the socket. */
  void finish() {
    if (closing) {
      return;
    }
    closing = true;
    ClientSession open = session;
    if (callRunning && open != null) {
      timer =
          loop.schedule(
              LAST_CALL_TIME,
              () -> open.cancel(Problem.LINK_LOST.because("link " + link.name() + " was closed")));
    } else {
      closeAfterReplies();
    }
  }

  private void closeAfterReplies() {
    while (!waiting.isEmpty()) {
      ByteBuf frame = waiting.remove();
      if (DataFrame.isCall(frame, caller.architecture())) {
        refuse(
            request.wrap(frame, DataFrame.bufferCount(frame, caller.architecture())),
            Problem.SHUTTING_DOWN.because("link " + link.name() + " was closed"));
      }
      frame.release();
    }
    channel.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(ChannelFutureListener.CLOSE);
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable fault) {
    if (fault instanceof IOException) {
      // Node never says goodbye, so a reset is a usual end.
      channel.close();
    } else {
      drop(fault instanceof FramingException ? fault.getMessage() : fault.toString());
    }
  }

  /** Closes the socket at once, and logs why. */
  void drop(@Nullable String cause) {
    ignoreRest();
    closing = true;
    driver.onDropped(caller, String.valueOf(cause));
    writer.flush();
    channel.close();
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    closing = true;
    timer.close();
    frameLimit.stopWaiting();
    endSession();
    receiveWatch.stop();
    connectWatch.stop();
    waiting.releaseAll();
  }

  private void endSession() {
    if (session != null) {
      session.close();
      session = null;
    }
  }
}
