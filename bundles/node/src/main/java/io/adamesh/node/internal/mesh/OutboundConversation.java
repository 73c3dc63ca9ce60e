package io.adamesh.node.internal.mesh;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.Session;
import io.adamesh.api.driver.Peer;
import io.adamesh.node.internal.core.Courier;
import io.adamesh.node.internal.core.Deadlines;
import io.adamesh.node.internal.core.SeatTicket;
import io.adamesh.node.internal.core.Statistic;
import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/**
 * A session's conversation with a target on another node. Its calls are numbered, and the other end
 * runs each number once, so a call may be sent as often as links lose it.
 *
 * <pre>
 *   CALL n  -------------------------> runs it
 *   ASK n   -------------------------> silent while it runs
 *           &lt;- - - lost - - - REPLY n
 *   ASK n   ------------------------->
 *           &lt;---------------- AGAIN n
 *   CALL n  -------------------------> has the reply still
 *           &lt;---------------- REPLY n
 * </pre>
 */
final class OutboundConversation implements Courier.Seated {
  final long id;
  final NodeInfo far;
  private final Outbound home;
  private final Session session;
  private final Runnable onLost;
  private final Deadlines.Ticket<OutboundConversation> patience = new Deadlines.Ticket<>(this);

  private @Nullable Call call;
  private long number;
  private Introduction client;
  private @Nullable SeatTicket ticket;
  private Runnable onMoved = () -> {};
  private boolean discard;

  /** The number of the call that carries the latest introduction. */
  private long introducedBy = 1;

  /** How often the current call was sent. */
  private int attempts;

  /** The number of the call after which the other end has said that no transaction is open. */
  private long withoutWorkAfter = -1;

  private boolean everSent;
  private boolean firstCallAnsweredCleanly;
  private boolean closed;

  OutboundConversation(Outbound home, long id, NodeInfo far, Session session, Runnable onLost) {
    this.home = home;
    this.id = id;
    this.far = far;
    this.session = session;
    this.onLost = onLost;
    client = Introduction.of(session, null);
  }

  /** Makes this a conversation with a seat, before its first call. */
  void sitOn(SeatTicket claimed, Runnable whenMoved) {
    ticket = claimed;
    onMoved = whenMoved;
    client = Introduction.of(session, ticket);
  }

  @Override
  public void discard() {
    discard = true;
  }

  @Override
  public void submit(Call next) {
    call = next;
    number++;
    if (!client.stillDescribes(session)) {
      client = Introduction.of(session, ticket);
      introducedBy = number;
    }
    attempts = 0;
    home.statistics.add(Statistic.CALLS_TO_NODES);
    home.waiting.start(patience);
    transmit(next);
  }

  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    Call unanswered = takeCall();
    if (everSent) {
      nudge();
    } else {
      forget();
    }
    if (unanswered != null) {
      unanswered.fail(
          failure(attempts > 0, "the conversation with node " + far.name() + " was ended"));
    }
  }

  @Override
  public boolean mayHaveWork() {
    if (withoutWorkAfter != number) {
      home.post.send(far, home.post.signal(PacketType.ASK_WORK, far, id, number));
    }
    return withoutWorkAfter != number;
  }

  @Override
  public void keepAlive() {
    home.post.send(far, home.post.signal(PacketType.ALIVE, far, id, number));
  }

  /** Repeats whatever awaits an answer. It runs after a wait, and whenever routes change. */
  void nudge() {
    Post post = home.post;
    if (closed && everSent) {
      // While the node is away, only a change of routes brings this here again.
      (post.towards(far) == null ? home.parked : home.waiting).start(patience);
      ByteBuf end =
          Packet.flag(post.signal(PacketType.END, far, id, number), discard ? Packet.DISCARD : 0);
      post.send(far, firstCallAnsweredCleanly ? end : Packet.flag(end, Packet.COPIES_LEFT));
    } else if (call != null) {
      home.waiting.start(patience);
      if (attempts == 0) {
        transmit(call);
      } else {
        post.send(far, Packet.withAttempt(post.signal(PacketType.ASK, far, id, number), attempts));
      }
    }
  }

  /** Takes a packet from the other end, and owns it. */
  void receive(PacketType type, ByteBuf packet) {
    long about = Packet.number(packet);
    if (type == PacketType.REPLY && call != null && about == number) {
      onReply(call, packet);
      return;
    }
    int attempt = Packet.attempt(packet);
    if (type == PacketType.GONE && !closed && Packet.has(packet, Packet.MOVED)) {
      onMoved.run();
    }
    packet.release();
    if (type == PacketType.AGAIN && call != null && about == number && attempt == attempts) {
      home.statistics.add(Statistic.CALLS_RESENT);
      transmit(call);
    } else if (type == PacketType.GONE) {
      lose(attempts > 0 && about >= number, "node " + far.name() + " ended the session");
    } else if (type == PacketType.NO_WORK) {
      withoutWorkAfter = about;
    } else if (type == PacketType.ENDED && closed) {
      forget();
    }
  }

  void onNodeLost(String cause) {
    lose(attempts > 0, cause);
  }

  /** Stops waiting for the other end to confirm the close. */
  void forget() {
    patience.stop();
    home.remove(this);
  }

  private void transmit(Call sending) {
    Peer via = home.post.towards(far);
    if (via == null) {
      return;
    }
    Message request = sending.request();
    boolean asItIs = attempts == 0 && number != introducedBy;
    ByteBuf packet = asItIs ? request.frame().retain() : Packet.copyOf(request.frame());
    home.post.address(packet, PacketType.CALL, far, id, number);
    Packet.describeCall(packet, sending.target(), request.bufferCount());
    if (number == introducedBy) {
      Packet.addTrailer(packet, client::writeTo);
    }
    attempts++;
    everSent = true;
    via.send(packet);
  }

  private void onReply(Call answered, ByteBuf packet) {
    takeCall();
    firstCallAnsweredCleanly |= number == 1 && attempts == 1;
    answered.mark(Packet.marks(packet));
    answered.setFileVersion(Packet.fileVersion(packet));
    if (!Packet.hasTrailer(packet)) {
      answered.answer(packet);
      return;
    }
    Message reply = Message.reply(answered.request().architecture()).wrap(packet, 0);
    Failure failure =
        new Failure(
            reply.response(),
            reply.subcode(),
            "on node " + far.name() + ", " + Packet.takeTrailer(packet).toString(UTF_8),
            reply.isBlank(Acbx.ERROR_FIELD, 0)
                ? ""
                : "" + reply.letter(Acbx.ERROR_FIELD, 0) + reply.letter(Acbx.ERROR_FIELD, 1));
    boolean targetAbsent =
        Problem.TARGET_INACTIVE.isIn(reply)
            || Problem.TARGET_UNKNOWN.isIn(reply)
            || Problem.SHUTTING_DOWN.isIn(reply)
            || Problem.OVERLOADED.isIn(reply);
    packet.release();
    if (targetAbsent) {
      // It may come back on another node, which only a new conversation would find.
      onLost.run();
    }
    answered.fail(failure);
  }

  private void lose(boolean mayHaveRun, String cause) {
    if (closed) {
      return;
    }
    Call unanswered = takeCall();
    onLost.run();
    if (unanswered != null) {
      unanswered.fail(failure(mayHaveRun, cause));
    }
  }

  private @Nullable Call takeCall() {
    Call taken = call;
    call = null;
    patience.stop();
    return taken;
  }

  private static Failure failure(boolean mayHaveRun, String cause) {
    return (mayHaveRun ? Problem.LINK_LOST : Problem.NODE_UNREACHABLE).because(cause);
  }
}
