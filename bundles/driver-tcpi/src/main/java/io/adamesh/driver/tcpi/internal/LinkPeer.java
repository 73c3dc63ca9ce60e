package io.adamesh.driver.tcpi.internal;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.driver.Peer;
import io.adamesh.deck.LinkParameters;
import io.adamesh.deck.Statement;
import io.adamesh.deck.driver.LinkSettings;
import io.netty.buffer.ByteBuf;
import java.time.Duration;

/** A connection as the mesh sees it, with the terms that its two ends have stated. */
final class LinkPeer implements Peer {
  final NodeConnection connection;

  /** Whether this node dialled it. */
  final boolean dialled;

  /** Whether its calls must be checked even if the link does not say so. */
  volatile boolean suspect;

  private final NodeLink link;
  private final NodeInfo node;
  private volatile boolean secured;
  private volatile int weight;

  LinkPeer(NodeLink link, NodeConnection connection, NodeInfo node, boolean dialled) {
    this.link = link;
    this.connection = connection;
    this.node = node;
    this.dialled = dialled;
  }

  /** Works out the terms from this end's settings and the partner's latest HELLO. */
  void agree(Statement settings, Hello partner) {
    secured = link.isSecured();
    // Where only one end gives a WEIGHT, both use it, so that calls and replies take the same way.
    int before = weight;
    weight =
        settings.isGiven(LinkParameters.WEIGHT) || partner.weight() == 0
            ? settings.get(LinkParameters.WEIGHT)
            : partner.weight();
    connection.setTerms(
        new NodeConnection.Terms(
            LinkSettings.sendTime(settings),
            Duration.ofSeconds(settings.get(LinkParameters.SILENCE)),
            settings.get(LinkParameters.KEEPALIV),
            settings.get(LinkParameters.COMPRESS) || partner.compress()
                ? settings.get(LinkParameters.MINCMP)
                : Integer.MAX_VALUE));
    if (before != 0 && before != weight) {
      connection.reweigh();
    }
  }

  @Override
  public NodeInfo node() {
    return node;
  }

  @Override
  public String link() {
    return link.name();
  }

  @Override
  public int weight() {
    return weight;
  }

  @Override
  public boolean secured() {
    return secured || suspect;
  }

  @Override
  public void send(ByteBuf packet) {
    connection.send(packet);
  }

  @Override
  public void close(String cause) {
    connection.close(cause);
  }
}
