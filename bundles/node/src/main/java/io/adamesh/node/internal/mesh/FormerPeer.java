package io.adamesh.node.internal.mesh;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.driver.Peer;
import io.netty.buffer.ByteBuf;

/**
 * What is remembered of a connection that leads nowhere now. The connection itself would keep its
 * driver's bundle in memory after that is removed.
 */
record FormerPeer(NodeInfo node, String link, int weight, boolean secured) implements Peer {
  /** The same route, holding nothing of a driver. */
  static Route detach(Route route) {
    Peer via = route.via();
    Peer former = new FormerPeer(via.node(), via.link(), via.weight(), via.secured());
    return new Route(
        route.node(), former, route.distance(), route.path(), route.links(), route.offer());
  }

  @Override
  public void send(ByteBuf packet) {
    packet.release();
  }

  @Override
  public void close(String cause) {
    // There is no connection left to end.
  }
}
