package io.adamesh.node.internal.mesh;

import io.adamesh.api.Loop;
import io.adamesh.api.NodeInfo;
import io.adamesh.api.driver.Peer;
import io.adamesh.node.internal.core.Deadlines;
import io.adamesh.node.internal.core.NodeCore;
import io.adamesh.node.internal.core.Seats;
import io.netty.buffer.ByteBuf;
import io.netty.util.collection.LongObjectHashMap;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** One loop's conversations with the clients of other nodes. Use it on that loop. */
final class Inbound {
  /** Far longer than a link can hold a packet before it delivers it or is found dead. */
  private static final Duration MEMORY = Duration.ofHours(1);

  private static final int CONVERSATION_BITS = 48;

  final NodeCore node;
  final Loop loop;
  final Post post;
  final Seats seats;

  /** The open conversations of all loops. */
  final AtomicInteger open;

  final Deadlines<InboundConversation> keptReplies;
  final Deadlines<InboundConversation> remembered;

  /** Backed out without their callers' knowledge, who may go on asking for their whole GRACE. */
  final Deadlines<InboundConversation> givenUp;

  private final LongObjectHashMap<InboundConversation> conversations = new LongObjectHashMap<>();

  Inbound(NodeCore node, Loop loop, Post post, AtomicInteger open) {
    this.node = node;
    this.loop = loop;
    this.post = post;
    seats = new Seats(node, loop);
    this.open = open;
    keptReplies =
        new Deadlines<>(loop, () -> node.limits().keepTime(), InboundConversation::dropReply);
    remembered = new Deadlines<>(loop, () -> MEMORY, this::remove);
    givenUp = new Deadlines<>(loop, () -> Outbound.LONGEST_GRACE, this::remove);
  }

  /** Takes a packet from a caller's node, and owns it. */
  void receive(PacketType type, ByteBuf packet, Peer via) {
    NodeInfo origin = post.senderOf(packet);
    if (origin == null) {
      // No answer could be sent. The sender will ask again, and by then a route may be known.
      packet.release();
      return;
    }
    long id = Packet.conversation(packet);
    InboundConversation conversation = find(origin, id);
    if (type == PacketType.CALL) {
      onCall(origin, conversation, packet, via);
      return;
    }
    long number = Packet.number(packet);
    int attempt = Packet.attempt(packet);
    boolean discard = Packet.has(packet, Packet.DISCARD);
    boolean copiesLeft = Packet.has(packet, Packet.COPIES_LEFT);
    packet.release();
    if (type == PacketType.END) {
      (conversation != null ? conversation : add(origin, id)).end(copiesLeft, discard);
      post.send(origin, post.signal(PacketType.ENDED, origin, id, number));
    } else if (type == PacketType.ALIVE) {
      if (conversation != null) {
        conversation.keepAlive();
      }
    } else if (type == PacketType.ASK_WORK) {
      if (conversation == null || !conversation.isWorking()) {
        post.send(origin, post.signal(PacketType.NO_WORK, origin, id, number));
      }
    } else if (conversation != null) {
      conversation.onAsk(number, attempt);
    } else if (number == 1) {
      post.send(
          origin, Packet.withAttempt(post.signal(PacketType.AGAIN, origin, id, number), attempt));
    } else {
      post.send(origin, post.signal(PacketType.GONE, origin, id, Packet.ANY_CALL));
    }
  }

  private void onCall(
      NodeInfo origin, @Nullable InboundConversation known, ByteBuf packet, Peer via) {
    long id = Packet.conversation(packet);
    Introduction client;
    try {
      client =
          Packet.hasTrailer(packet) ? Introduction.readFrom(Packet.takeTrailer(packet), via) : null;
    } catch (IndexOutOfBoundsException | IllegalArgumentException malformed) {
      packet.release();
      via.close("node " + origin.name() + " sent a call whose caller cannot be read");
      return;
    }
    if (known != null) {
      known.onCall(packet, via, client);
    } else if (client != null && Packet.number(packet) == 1) {
      InboundConversation conversation = add(origin, id);
      conversation.open(client);
      conversation.onCall(packet, via, client);
    } else {
      packet.release();
      post.send(origin, post.signal(PacketType.GONE, origin, id, Packet.ANY_CALL));
    }
  }

  void onNodeLost(NodeInfo lost, boolean restarted) {
    for (InboundConversation conversation : List.copyOf(conversations.values())) {
      if (!conversation.origin.equals(lost)) {
        continue;
      }
      if (restarted) {
        conversation.end(/* remember= */ false, /* discard= */ false);
      } else {
        conversation.giveUp();
      }
    }
  }

  /** Backs out conversations and tells their nodes, which then need not wait for GRACE. */
  void giveUp(boolean alsoBusy) {
    for (InboundConversation conversation : List.copyOf(conversations.values())) {
      if (conversation.isOpen() && (alsoBusy || !conversation.isBusy())) {
        conversation.giveUp();
      }
    }
  }

  void remove(InboundConversation conversation) {
    conversations.remove(key(conversation.origin, conversation.id));
  }

  int size() {
    return conversations.size() + seats.size();
  }

  private @Nullable InboundConversation find(NodeInfo origin, long id) {
    InboundConversation found = conversations.get(key(origin, id));
    if (found != null && found.origin.incarnation() != origin.incarnation()) {
      found.end(/* remember= */ false, /* discard= */ false);
      return null;
    }
    return found;
  }

  private InboundConversation add(NodeInfo origin, long id) {
    InboundConversation conversation = new InboundConversation(this, origin, id);
    conversations.put(key(origin, id), conversation);
    return conversation;
  }

  private static long key(NodeInfo origin, long id) {
    return (long) origin.id() << CONVERSATION_BITS | id;
  }
}
