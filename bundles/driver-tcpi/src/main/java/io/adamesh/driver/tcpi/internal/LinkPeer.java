package io.adamesh.driver.tcpi.internal;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.driver.Peer;
import io.netty.buffer.ByteBuf;

/**
 * A connection as the mesh sees it.
 *
 * @param dialled whether this node dialled it
 */
record LinkPeer(
    NodeConnection connection,
    NodeInfo node,
    String link,
    int weight,
    boolean secured,
    boolean dialled)
    implements Peer {
  @Override
  public void send(ByteBuf packet) {
    connection.send(packet);
  }

  @Override
  public void close(String cause) {
    connection.close(cause);
  }
}
