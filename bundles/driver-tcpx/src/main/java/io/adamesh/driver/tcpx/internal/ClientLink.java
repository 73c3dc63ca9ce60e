package io.adamesh.driver.tcpx.internal;

import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Caller;
import io.adamesh.api.call.Identity;
import io.adamesh.api.driver.Link;
import io.adamesh.api.driver.Network;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.CommandException;
import io.adamesh.deck.LinkParameters;
import io.adamesh.deck.SafMode;
import io.adamesh.deck.Statement;
import io.adamesh.deck.driver.LinkSettings;
import io.netty.channel.Channel;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;

/**
 * The connections from one client host: a LINK of the deck, or one made when the host connected.
 */
final class ClientLink implements Link {
  final LongAdder calls = new LongAdder();
  final LongAdder bytesReceived = new LongAdder();
  final LongAdder bytesSent = new LongAdder();

  private final String name;
  private final String driver;
  private final Statement settings;
  private final String address;
  private final boolean defined;
  private final Set<Channel> connections = ConcurrentHashMap.newKeySet();

  private ClientLink(
      String name, String driver, Statement settings, String address, boolean defined) {
    this.name = name;
    this.driver = driver;
    this.settings = settings;
    this.address = address;
    this.defined = defined;
  }

  static ClientLink defined(Statement driver, Statement link) {
    return new ClientLink(
        link.name(),
        driver.name(),
        link,
        LinkSettings.host(link).orElse("no address"),
        /* defined= */ true);
  }

  /** A link named after the driver and the host's address, with the values of a model. */
  static ClientLink onTheFly(Statement driver, Statement model, InetAddress host) {
    String name = driver.name() + "." + HexFormat.of().withUpperCase().formatHex(host.getAddress());
    return new ClientLink(
        name, driver.name(), model, NetUtil.toAddressString(host), /* defined= */ false);
  }

  Statement settings() {
    return settings;
  }

  /** Counts a connection until it closes. Returns false if the link may not have another. */
  synchronized boolean add(Channel channel) {
    if (!connections.isEmpty() && !settings.get(LinkParameters.MULTSESS)) {
      return false;
    }
    connections.add(channel);
    channel.closeFuture().addListener(closed -> connections.remove(channel));
    return true;
  }

  Caller caller(Identity identity, Architecture architecture, Channel channel) {
    String from = NetUtil.toSocketAddressString((InetSocketAddress) channel.remoteAddress());
    return new Caller(
        identity, architecture, name, from, settings.get(LinkParameters.SAF) != SafMode.N);
  }

  Identity.Proof proof() {
    return defined ? Identity.Proof.ADDRESS : Identity.Proof.CLAIMED;
  }

  String encoding() {
    return settings.get(LinkParameters.ENCODING).name();
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String driver() {
    return driver;
  }

  @Override
  public State state() {
    return connections.isEmpty() ? State.OPEN : State.ACTIVE;
  }

  @Override
  public String detail() {
    return "CLIENTS AT " + address + ": " + connections.size();
  }

  @Override
  public List<Attribute> attributes() {
    List<Attribute> all = new ArrayList<>(settings.attributes());
    all.add(Attribute.gauge("Connections", "Clients that are connected", connections::size));
    all.add(Attribute.counter("Calls", "Calls received", calls::sum));
    all.add(Attribute.counter("BytesReceived", "Bytes received", bytesReceived::sum));
    all.add(Attribute.counter("BytesSent", "Bytes sent", bytesSent::sum));
    return all;
  }

  @Override
  public void connect() {
    throw new CommandException(
        "AMH0203E: Link " + name + " is for clients, and only they can connect it");
  }

  @Override
  public void disconnect() {
    connections.forEach(
        channel -> channel.pipeline().fireUserEventTriggered(Network.Event.CLOSING));
  }
}
