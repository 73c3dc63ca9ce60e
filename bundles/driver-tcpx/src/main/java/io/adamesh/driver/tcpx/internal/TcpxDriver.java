package io.adamesh.driver.tcpx.internal;

import io.adamesh.adatcp.ConnectionId;
import io.adamesh.api.Loop;
import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.Registration;
import io.adamesh.api.call.Caller;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Problem;
import io.adamesh.api.driver.Network;
import io.adamesh.api.driver.SendWatch;
import io.adamesh.api.operator.Attribute;
import io.adamesh.deck.Deck;
import io.adamesh.deck.DriverParameters;
import io.adamesh.deck.LinkParameters;
import io.adamesh.deck.NodeParameters;
import io.adamesh.deck.Statement;
import io.adamesh.deck.driver.LineDriver;
import io.adamesh.deck.driver.LinkSettings;
import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** One DRIVER TCPX statement at work: its port, its links and its clients. */
final class TcpxDriver implements LineDriver {
  private final Node node;
  private final Network network;
  private final Messages messages;
  private final Statement statement;
  private final ClientLinks links;
  private final Registration listener;
  private final int defaultDatabase;
  private final int maxConnections;
  private final AtomicInteger nodeConnections;
  private final AtomicLong accepted = new AtomicLong();
  private final AtomicInteger connections = new AtomicInteger();
  private final AtomicLong dropped = new AtomicLong();
  private final AtomicLong lastConnectionId = new AtomicLong();

  /** Starts to listen. {@code nodeConnections} counts the clients of all drivers, for MAXSESS. */
  TcpxDriver(
      Node node,
      Network network,
      Messages messages,
      Deck deck,
      Statement statement,
      AtomicInteger nodeConnections) {
    this.node = node;
    this.network = network;
    this.messages = messages;
    this.statement = statement;
    this.nodeConnections = nodeConnections;
    defaultDatabase = statement.find(DriverParameters.DEFAULTDB).orElse(0);
    maxConnections = deck.node().get(NodeParameters.MAXSESS);
    links = new ClientLinks(node, network, messages, deck, statement);
    // A host must not be taken for a stranger only because its name is still being looked up.
    links.ready().join();
    listener = network.listen(LinkSettings.port(deck, statement), this::accept);
  }

  private void accept(Channel channel) {
    accepted.incrementAndGet();
    connections.incrementAndGet();
    channel.closeFuture().addListener(closed -> connections.decrementAndGet());
    ClientLinks.Verdict verdict = links.admit(channel);
    Failure refusal = verdict.refusal() != null ? verdict.refusal() : takePlace(channel);
    Statement settings = verdict.link().settings();
    if (settings.get(LinkParameters.KEEPALIV)) {
      channel.config().setOption(ChannelOption.SO_KEEPALIVE, true);
    }
    Loop loop = network.loopOf(channel);
    ClientConnection connection =
        new ClientConnection(channel, loop, this, verdict.link(), refusal);
    channel
        .pipeline()
        .addLast(
            new SendWatch(
                loop, Duration.ofSeconds(settings.get(LinkParameters.SENDTIME)), connection::drop),
            connection);
  }

  /** Counts a client for MAXSESS, or says why not. One that is refused takes nobody's place. */
  private @Nullable Failure takePlace(Channel channel) {
    if (nodeConnections.getAndUpdate(now -> now < maxConnections ? now + 1 : now)
        >= maxConnections) {
      return Problem.OVERLOADED.because(
          "MAXSESS=" + maxConnections + " clients are already connected");
    }
    channel.closeFuture().addListener(closed -> nodeConnections.decrementAndGet());
    return null;
  }

  void onDropped(Caller caller, String cause) {
    dropped.incrementAndGet();
    messages.issue(
        "AMH0201W",
        statement.part() + " closed the connection from " + caller.address() + ": " + cause);
  }

  /** It only tells connections apart in a trace. The socket, not the ID, says whose call it is. */
  ConnectionId newConnectionId() {
    return new ConnectionId(node.info().incarnation(), lastConnectionId.incrementAndGet());
  }

  Node node() {
    return node;
  }

  /** DEFAULTDB, or 0. */
  int defaultDatabase() {
    return defaultDatabase;
  }

  @Override
  public List<Attribute> statistics() {
    return List.of(
        Attribute.gauge("Connections", "Clients that are connected", connections::get),
        Attribute.counter("ConnectionsAccepted", "Connections accepted", accepted::get),
        Attribute.counter(
            "ConnectionsDropped",
            "Connections closed for broken framing or SENDTIME",
            dropped::get));
  }

  @Override
  public void close() {
    listener.close();
    links.close();
  }
}
