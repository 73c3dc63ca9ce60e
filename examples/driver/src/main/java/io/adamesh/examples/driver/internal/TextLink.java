package io.adamesh.examples.driver.internal;

import io.adamesh.api.Node;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Caller;
import io.adamesh.api.call.Identity;
import io.adamesh.api.driver.LineMonitor;
import io.adamesh.api.driver.Link;
import io.adamesh.api.driver.Network;
import io.adamesh.api.operator.Attribute;
import io.netty.channel.Channel;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The one link of the driver TEXT, with the connections of its clients. */
final class TextLink implements Link {
  private static final int MOST_CONNECTIONS = 100;
  private static final Identity NOBODY =
      new Identity("", "", /* processId= */ 0, /* timestamp= */ 0, Identity.Proof.CLAIMED);

  private final Node node;
  private final Network network;
  private final Set<Channel> connections = new HashSet<>();
  private final LineMonitor monitor;
  private boolean open = true;

  TextLink(Node node, Network network) {
    this.node = node;
    this.network = network;
    monitor = node.addLink(this);
  }

  /** Takes a new connection, on its loop. */
  synchronized void accept(Channel channel) {
    if (!open || connections.size() >= MOST_CONNECTIONS) {
      channel.close();
      return;
    }
    String address = String.valueOf(channel.remoteAddress());
    var caller =
        new Caller(NOBODY, Architecture.LITTLE_ASCII, name(), address, /* secured= */ false);
    channel
        .pipeline()
        .addLast(new TextConnection(node, network.loopOf(channel), channel, caller, monitor));
    connections.add(channel);
    monitor.changed();
    channel.closeFuture().addListener(closed -> forget(channel));
  }

  @Override
  public String name() {
    return "TEXTIN";
  }

  @Override
  public String driver() {
    return TextDriver.NAME;
  }

  @Override
  public synchronized State state() {
    if (!open) {
      return State.CLOSED;
    }
    return connections.isEmpty() ? State.OPEN : State.ACTIVE;
  }

  @Override
  public String detail() {
    return "CLIENTS " + clients();
  }

  @Override
  public List<Attribute> statistics() {
    return List.of(Attribute.gauge("Clients", "Connections that are open", this::clients));
  }

  @Override
  public synchronized void open() {
    open = true;
    monitor.changed();
  }

  @Override
  public synchronized void close() {
    open = false;
    disconnect();
    monitor.changed();
  }

  @Override
  public synchronized void disconnect() {
    List.copyOf(connections).forEach(Channel::close);
  }

  void remove() {
    monitor.close();
  }

  private synchronized int clients() {
    return connections.size();
  }

  private synchronized void forget(Channel channel) {
    connections.remove(channel);
    monitor.changed();
  }
}
