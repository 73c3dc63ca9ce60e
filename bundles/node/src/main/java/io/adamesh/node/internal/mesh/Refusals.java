package io.adamesh.node.internal.mesh;

import io.adamesh.api.Loop;
import io.adamesh.api.driver.Peer;
import io.adamesh.api.driver.WireText;
import io.adamesh.node.internal.core.NodeCore;
import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** Refuses links, and has the operators of both ends told why. It runs on the control loop. */
final class Refusals {
  /** A link that is dialled again and again is told of only so often. */
  private static final Duration QUIET = Duration.ofMinutes(1);

  private static final int MOST_REMEMBERED = 1024;

  private final NodeCore node;
  private final Loop loop;
  private final Map<String, Long> toldNanos = new HashMap<>();

  Refusals(NodeCore node, Loop loop) {
    this.node = node;
    this.loop = loop;
  }

  /** Ends a link whose two networks share a name or ID. */
  void refuse(Peer peer, String conflict) {
    tell(peer, conflict);
    ByteBuf packet = WireText.write(Packet.blank(loop.allocator()), conflict);
    peer.send(Packet.address(packet, PacketType.CONFLICT, node.info(), peer.node(), 0, 0));
    peer.close(conflict);
  }

  void tell(Peer peer, String conflict) {
    long now = loop.nanoTime();
    toldNanos.values().removeIf(told -> now - told >= QUIET.toNanos());
    String key = peer.link() + " " + conflict;
    if (toldNanos.containsKey(key)) {
      return;
    }
    if (toldNanos.size() < MOST_REMEMBERED) {
      toldNanos.put(key, now);
    }
    node.messages().issue("NET0108E", "Duplicate name or ID: " + conflict);
    node.messages()
        .issue(
            "NET0106E",
            "Link "
                + peer.link()
                + " to node "
                + peer.node().name()
                + " is not established. End one of the two, and CONNECT it again");
  }
}
