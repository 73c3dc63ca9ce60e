package io.adamesh.adatcp.server;

import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Caller;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Identity;
import io.adamesh.api.call.Problem;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.CommandException;
import io.adamesh.deck.LinkParameters;
import io.adamesh.deck.Statement;
import io.adamesh.deck.driver.DeckLink;
import io.adamesh.deck.driver.LinkSettings;
import io.netty.channel.Channel;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * The connections from one client host: a LINK of the deck, or one made when the host connected.
 */
public final class ClientLink extends DeckLink {
  final LongAdder calls = new LongAdder();

  private final Set<ClientConnection> connections = new HashSet<>();
  private final @Nullable InetAddress host;

  private ClientLink(
      ClientDriver driver, String name, Statement settings, @Nullable InetAddress host) {
    super(driver, name, settings, /* defined= */ host == null);
    this.host = host;
  }

  static ClientLink defined(ClientDriver driver, Statement link) {
    return new ClientLink(driver, link.name(), link, /* host= */ null);
  }

  /** A link with the values of the driver's model. */
  static ClientLink onTheFly(ClientDriver driver, InetAddress host) {
    return new ClientLink(driver, nameOf(driver, host), driver.links().model(), host);
  }

  /** A link that is made on the fly is named after the driver and the host's address. */
  static String nameOf(ClientDriver driver, InetAddress host) {
    return driver.name() + "." + HexFormat.of().withUpperCase().formatHex(host.getAddress());
  }

  synchronized @Nullable Failure whyNotAnother() {
    if (isBarred()) {
      return Problem.SHUTTING_DOWN.because("link " + name() + " is " + state());
    }
    return connections.isEmpty() || settings().get(LinkParameters.MULTSESS)
        ? null
        : Problem.NOT_ADMITTED.because("the link is in use, and has MULTSESS=N");
  }

  synchronized void add(ClientConnection connection) {
    if (connections.add(connection) && connections.size() == 1) {
      monitor().changed();
    }
    if (isBarred()) {
      // An operator has barred the link since it was asked, and did not see this connection.
      connection.finishSoon();
    }
  }

  synchronized void remove(ClientConnection connection) {
    if (connections.remove(connection) && connections.isEmpty()) {
      monitor().changed();
    }
  }

  synchronized boolean has(ClientConnection connection) {
    return connections.contains(connection);
  }

  Caller caller(Identity identity, Architecture architecture, Channel channel) {
    String from = NetUtil.toSocketAddressString((InetSocketAddress) channel.remoteAddress());
    return new Caller(identity, architecture, name(), from, isSecured());
  }

  Identity.Proof proof() {
    return isDefined() ? Identity.Proof.ADDRESS : Identity.Proof.CLAIMED;
  }

  String encoding() {
    return settings().get(LinkParameters.ENCODING).name();
  }

  @Override
  public void connect() {
    if (!isBarred()) {
      throw new CommandException(
          "AMH0203E: Link " + name() + " is for clients, and only they can connect it");
    }
    super.connect();
  }

  @Override
  protected void onSuspension() {
    ClientDriver.awaitAll(present().stream().map(each -> each.onLoop(each::followLink)));
  }

  @Override
  protected void cut(String cause) {

    present().forEach(ClientConnection::finishSoon);
  }

  @Override
  protected void follow() {
    // The driver hands the settings to each connection, as it may also have to move it.
  }

  @Override
  protected void onRemoved() {
    // The driver finds its clients another link, or turns them away.
  }

  private synchronized List<ClientConnection> present() {
    return List.copyOf(connections);
  }

  private synchronized int count() {
    return connections.size();
  }

  @Override
  protected State connectionState() {

    return count() == 0 ? State.OPEN : State.ACTIVE;
  }

  @Override
  public String detail() {
    String address =
        host != null
            ? NetUtil.toAddressString(host)
            : LinkSettings.host(settings()).orElse("no address");
    return "CLIENTS AT " + address + ": " + count();
  }

  @Override
  public List<Attribute> statistics() {
    return List.of(
        Attribute.gauge("Connections", "Clients that are connected", this::count),
        Attribute.counter("Calls", "Calls received", calls::sum));
  }
}
