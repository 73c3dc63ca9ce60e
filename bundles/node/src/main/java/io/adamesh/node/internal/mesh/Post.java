package io.adamesh.node.internal.mesh;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.driver.Peer;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import org.jspecify.annotations.Nullable;

/** Sends packets to other nodes, by the best route at that moment. Any thread may use it. */
final class Post {
  private final NodeInfo self;
  private final Router router;
  private final Peer own;
  private final ByteBufAllocator allocator;

  Post(Peer own, Router router, ByteBufAllocator allocator) {
    this.own = own;
    this.self = own.node();
    this.router = router;
    this.allocator = allocator;
  }

  /** The link towards this very incarnation of a node, or null. */
  @Nullable Peer towards(NodeInfo to) {
    if (to.id() == self.id()) {
      return own;
    }
    Route route = router.to(to.id());
    return route != null && route.node().incarnation() == to.incarnation() ? route.via() : null;
  }

  /** The node that sent a packet, or null if no answer could reach it. */
  @Nullable NodeInfo senderOf(ByteBuf packet) {
    if (Packet.isFrom(packet, self)) {
      return self;
    }
    Route route = router.to(Packet.from(packet));
    return route != null && Packet.isFrom(packet, route.node()) ? route.node() : null;
  }

  /** Makes a frame into a packet from this node. */
  ByteBuf address(ByteBuf frame, PacketType type, NodeInfo to, long conversation, long number) {
    return Packet.address(frame, type, self, to, conversation, number);
  }

  /** A packet with no body. */
  ByteBuf signal(PacketType type, NodeInfo to, long conversation, long number) {
    return address(blank(), type, to, conversation, number);
  }

  ByteBuf blank() {
    return Packet.blank(allocator);
  }

  /** Sends a packet, or drops it if there is no route. Whoever awaits an answer will ask again. */
  void send(NodeInfo to, ByteBuf packet) {
    Peer via = towards(to);
    if (via == null) {
      packet.release();
    } else {
      via.send(packet);
    }
  }
}
