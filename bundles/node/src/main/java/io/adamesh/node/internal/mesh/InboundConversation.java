package io.adamesh.node.internal.mesh;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.adamesh.api.BufferNeed;
import io.adamesh.api.Heap;
import io.adamesh.api.NodeInfo;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.Caller;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.MessageCheck;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.api.driver.Peer;
import io.adamesh.node.internal.core.Deadlines;
import io.adamesh.node.internal.core.NodeSession;
import io.adamesh.node.internal.core.Seat;
import io.adamesh.node.internal.core.Statistic;
import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/**
 * The far end of an {@link OutboundConversation}: a session on the target's node that runs each
 * call number once, and keeps the last reply in case a link loses it.
 */
final class InboundConversation implements Seat.Occupant {
  final NodeInfo origin;
  final long id;
  private final Inbound home;
  private final Deadlines.Ticket<InboundConversation> ticket = new Deadlines.Ticket<>(this);

  /** Null once the conversation is over. It is then only remembered, so that it cannot restart. */
  private @Nullable NodeSession session;

  private @Nullable Seat seat;
  private boolean moved;
  private @Nullable Message check;
  private @Nullable ByteBuf keptReply;
  private long lastNumber;
  private boolean running;

  InboundConversation(Inbound home, NodeInfo origin, long id) {
    this.home = home;
    this.origin = origin;
    this.id = id;
  }

  /** Opens it, unless the client's ticket is no longer good for a seat. */
  void open(Introduction client) {
    Caller caller = client.caller();
    if (client.ticket() == null) {
      session = home.node.openSession(home.loop, origin, caller, this);
    } else {
      seat = home.seats.find(client.ticket());
      if (seat == null) {
        return;
      }
      session = seat.occupy(this, origin, caller);
    }
    home.open.incrementAndGet();
    check = Message.request(caller.architecture());
  }

  /** Takes a CALL without its trailer, and owns it. */
  void onCall(ByteBuf packet, Peer via, @Nullable Introduction client) {
    long number = Packet.number(packet);
    if (session != null && number == lastNumber + 1 && !running) {
      if (client != null) {
        session.setCaller(client.caller());
        session.setAttributes(client.attributes());
      }
      run(session, packet, via);
      return;
    }
    packet.release();
    if (session != null && (running || number < lastNumber)) {
      return;
    }
    if (keptReply != null && number == lastNumber) {
      home.post.send(origin, Packet.copyOf(keptReply));
    } else {
      giveUp();
    }
  }

  void onAsk(long number, int attempt) {
    if (session == null) {
      giveUp();
    } else if (!running) {
      home.post.send(
          origin,
          Packet.withAttempt(home.post.signal(PacketType.AGAIN, origin, id, number), attempt));
    }
  }

  @Override
  public void evict(boolean byAnotherConnection) {
    moved = byAnotherConnection;
    giveUp();
  }

  /** Backs the session out or leaves it to its seat, and tells the caller's node. */
  void giveUp() {
    close(/* discard= */ false);
    home.givenUp.start(ticket);
    home.post.send(
        origin,
        Packet.flag(
            home.post.signal(PacketType.GONE, origin, id, lastNumber), moved ? Packet.MOVED : 0));
  }

  /**
   * Backs the session out at its caller's wish. A seat keeps its work, unless that is to be
   * discarded.
   */
  void end(boolean remember, boolean discard) {
    close(discard);
    if (remember) {
      home.remembered.start(ticket);
    } else {
      home.remove(this);
    }
  }

  void keepAlive() {
    if (session != null) {
      session.keepAlive();
    }
  }

  boolean isOpen() {
    return session != null;
  }

  boolean isWorking() {
    return session != null && session.isWorking();
  }

  boolean isBusy() {
    return running;
  }

  void dropReply() {
    ticket.stop();
    if (keptReply != null) {
      keptReply.release();
      keptReply = null;
    }
  }

  private void close(boolean discard) {
    dropReply();
    if (session != null) {
      if (seat == null) {
        session.close();
      } else {
        seat.vacate(discard);
        seat = null;
      }
      session = null;
      home.open.decrementAndGet();
    }
  }

  private void run(NodeSession open, ByteBuf packet, Peer via) {
    Caller caller = open.caller();
    boolean secured = via.secured() || Packet.has(packet, Packet.SECURED);
    boolean otherLink = !(via instanceof OwnPeer) && !via.link().equals(caller.link());
    if (secured != caller.secured() || otherLink) {
      open.setCaller(
          new Caller(
              caller.identity(), caller.architecture(), via.link(), caller.address(), secured));
    }
    dropReply();
    lastNumber++;
    if (seat != null) {
      seat.onCall(lastNumber);
    }
    running = true;
    home.node.statistics().add(Statistic.CALLS_FROM_NODES);
    int target = Packet.target(packet);
    int bufferCount = Packet.bufferCount(packet);
    Message request = requireNonNull(check).wrap(packet, bufferCount);
    int limit = home.node.maxFrameBytes();
    Failure refusal =
        packet.writerIndex() > limit
            ? Problem.TOO_LARGE.because("the call is above the limit MAXFRAME=" + limit)
            : MessageCheck.faultOf(request);
    refusal = refusal == null ? whyNoRoomFor(packet) : refusal;
    if (refusal == null) {
      open.submit(target, request.unwrap(), bufferCount);
      return;
    }
    home.node.report(caller, target, refusal);
    reply(ReplyBuilder.failure(request, refusal, home.loop.allocator()), refusal, 0, 0);
    request.unwrap().release();
  }

  private @Nullable Failure whyNoRoomFor(ByteBuf packet) {
    int most = home.node.limits().maxSessions();
    if (lastNumber == 1 && home.open.get() > Math.min(most, Heap.SESSIONS)) {
      return Problem.OVERLOADED.because(
          Heap.nameOfSessionLimit(most) + " clients of other nodes already have sessions");
    }
    return BufferNeed.ofFrame(packet.writerIndex()) == BufferNeed.LARGE
            && !home.loop.hasRoomFor(0, BufferNeed.LARGE)
        ? Problem.BUFFERS_FULL.because("other frames leave no room in JAVA_MAX_DIRECT_MEM")
        : null;
  }

  @Override
  public void onReply(Call call) {
    reply(call.reply().unwrap(), call.failure(), call.marks(), call.fileVersion());
  }

  private void reply(ByteBuf frame, @Nullable Failure failure, int marks, long fileVersion) {
    running = false;
    home.post.address(frame, PacketType.REPLY, origin, id, lastNumber);
    Packet.describeReply(frame, marks, fileVersion);
    if (failure != null) {
      Packet.addTrailer(frame, out -> out.writeCharSequence(failure.cause(), UTF_8));
    }
    keptReply = frame;
    home.keptReplies.start(ticket);
    home.post.send(origin, frame.retain());
  }
}
