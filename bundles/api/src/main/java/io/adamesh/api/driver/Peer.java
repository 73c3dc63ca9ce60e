package io.adamesh.api.driver;

import io.adamesh.api.NodeInfo;
import io.netty.buffer.ByteBuf;

/**
 * A connection to a neighbouring node, as its driver offers it to the {@link Mesh}. It delivers
 * packets whole and in order, or else ends.
 */
public interface Peer {
  /** The node at the other end. */
  NodeInfo node();

  /** The name of the link. */
  String link();

  /** The cost of the link, at least 1. */
  int weight();

  /** Whether calls that arrive on it must be checked. */
  boolean secured();

  /**
   * Sends a packet, or drops it if the connection has ended. Any thread; it now owns the packet.
   */
  void send(ByteBuf packet);

  /** Ends the connection, and tells the neighbour why. Any thread. */
  void close(String cause);
}
