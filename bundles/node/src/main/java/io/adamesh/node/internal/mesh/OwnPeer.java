package io.adamesh.node.internal.mesh;

import io.adamesh.api.Loop;
import io.adamesh.api.NodeInfo;
import io.adamesh.api.driver.Peer;
import io.netty.buffer.ByteBuf;
import java.util.function.BiConsumer;

/**
 * The way from a node to itself. A movable session takes it to a target of its own node, so that
 * its seat is like any other.
 */
record OwnPeer(NodeInfo node, Loop loop, BiConsumer<Peer, ByteBuf> receiver) implements Peer {
  @Override
  public String link() {
    return node.name();
  }

  @Override
  public int weight() {
    return 1;
  }

  @Override
  public boolean secured() {
    return false;
  }

  /** The sender may keep the packet for resending, and the receiver writes to it. */
  @Override
  public void send(ByteBuf packet) {
    ByteBuf copy = Packet.copyOf(packet);
    packet.release();
    loop.execute(() -> receiver.accept(this, copy));
  }

  @Override
  public void close(String cause) {
    throw new IllegalStateException("This node could not read its own packet: " + cause);
  }
}
