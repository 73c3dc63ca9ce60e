package io.adamesh.node.internal.mesh;

import io.adamesh.api.Loop;
import io.adamesh.api.NodeInfo;
import io.adamesh.api.call.Session;
import io.adamesh.api.targets.Conversation;
import io.adamesh.node.internal.core.Deadlines;
import io.adamesh.node.internal.core.SeatTicket;
import io.adamesh.node.internal.core.Statistics;
import io.netty.buffer.ByteBuf;
import io.netty.util.collection.LongObjectHashMap;
import java.time.Duration;
import java.util.List;

/** One loop's conversations with targets on other nodes. Use it on that loop. */
final class Outbound {
  /** A conversation's ID ends in the index of its loop, so that a reply finds its way there. */
  private static final int LOOP_BITS = 6;

  /** Marks the ID of a conversation with a seat. The seat's lane stands below this bit. */
  private static final long SEATED = 1L << 47;

  private static final int LANE_SHIFT = 41;

  /** How long a call or close may go unanswered before the other end is asked about it. */
  private static final Duration PATIENCE = Duration.ofSeconds(1);

  /** Above the highest GRACE and REPLYTIM that any node can have. */
  static final Duration LONGEST_GRACE = Duration.ofHours(10);

  final Post post;
  final Statistics statistics;
  final Deadlines<OutboundConversation> waiting;

  /** Closed conversations whose node is away. It backs them out by itself after its GRACE. */
  final Deadlines<OutboundConversation> parked;

  private final Loop loop;
  private final LongObjectHashMap<OutboundConversation> conversations = new LongObjectHashMap<>();
  private long serial;
  private long seatedSerial;

  Outbound(Loop loop, Post post, Statistics statistics) {
    this.loop = loop;
    this.post = post;
    this.statistics = statistics;
    waiting = new Deadlines<>(loop, () -> PATIENCE, OutboundConversation::nudge);
    parked = new Deadlines<>(loop, () -> LONGEST_GRACE, OutboundConversation::forget);
  }

  static int loopIndexOf(long conversation) {
    return (int) (conversation & ((1 << LOOP_BITS) - 1));
  }

  /**
   * A number that spreads conversations over the far loops, and brings each one with a seat to that
   * seat's.
   */
  static long spreadOf(long conversation) {
    return (conversation & SEATED) == 0
        ? conversation >>> LOOP_BITS
        : (conversation ^ SEATED) >>> LANE_SHIFT;
  }

  Conversation open(NodeInfo far, Session session, Runnable onLost) {
    long id = ++serial << LOOP_BITS | loop.index();
    OutboundConversation conversation = new OutboundConversation(this, id, far, session, onLost);
    conversations.put(id, conversation);
    return conversation;
  }

  OutboundConversation open(
      NodeInfo far, Session session, Runnable onLost, SeatTicket ticket, Runnable onMoved) {
    long own = (++seatedSerial << LOOP_BITS | loop.index()) & ((1L << LANE_SHIFT) - 1);
    long id = SEATED | (long) ticket.lane() << LANE_SHIFT | own;
    OutboundConversation conversation = new OutboundConversation(this, id, far, session, onLost);
    conversation.sitOn(ticket, onMoved);
    conversations.put(id, conversation);
    return conversation;
  }

  void receive(PacketType type, ByteBuf packet) {
    OutboundConversation conversation = conversations.get(Packet.conversation(packet));
    if (conversation != null && Packet.isFrom(packet, conversation.far)) {
      conversation.receive(type, packet);
    } else {
      packet.release();
    }
  }

  void onRoutesChanged() {
    List<OutboundConversation> unanswered = waiting.running();
    unanswered.addAll(parked.running());
    unanswered.forEach(OutboundConversation::nudge);
  }

  void onNodeLost(NodeInfo lost, boolean restarted, String cause) {
    for (OutboundConversation conversation : List.copyOf(conversations.values())) {
      if (conversation.far.equals(lost)) {
        conversation.onNodeLost(cause);
        if (restarted) {
          conversation.forget();
        }
      }
    }
  }

  void remove(OutboundConversation conversation) {
    conversations.remove(conversation.id);
  }

  int size() {
    return conversations.size();
  }
}
