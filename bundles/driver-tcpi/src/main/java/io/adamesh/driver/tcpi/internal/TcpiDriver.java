package io.adamesh.driver.tcpi.internal;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.NodeInfo;
import io.adamesh.api.Registration;
import io.adamesh.api.driver.Mesh;
import io.adamesh.api.driver.Network;
import io.adamesh.api.operator.Attribute;
import io.adamesh.deck.Deck;
import io.adamesh.deck.DriverKind;
import io.adamesh.deck.DriverParameters;
import io.adamesh.deck.LinkParameters;
import io.adamesh.deck.SafMode;
import io.adamesh.deck.Statement;
import io.adamesh.deck.driver.LineDriver;
import io.adamesh.deck.driver.LinkAddresses;
import io.adamesh.deck.driver.LinkSettings;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One DRIVER TCPI statement at work: its port, and which link each caller belongs to. */
final class TcpiDriver implements LineDriver {
  /** The most links that partners can make this driver create. */
  private static final int MOST_ON_THE_FLY = 1024;

  final Deck deck;
  final Node node;
  final Mesh mesh;
  final Network network;
  final Messages messages;

  private final Statement statement;
  private final LinkAddresses addresses;
  private final Map<Statement, NodeLink> defined = new LinkedHashMap<>();
  private final Map<String, NodeLink> onTheFly = new HashMap<>();
  private final Map<NodeLink, Registration> listed = new ConcurrentHashMap<>();
  private final AtomicLong refused = new AtomicLong();
  private Registration listener = () -> {};

  TcpiDriver(
      Deck deck, Statement statement, Node node, Mesh mesh, Network network, Messages messages) {
    this.deck = deck;
    this.statement = statement;
    this.node = node;
    this.mesh = mesh;
    this.network = network;
    this.messages = messages;
    addresses = new LinkAddresses(LinkSettings.defined(deck, statement), network, messages);
  }

  /** Listens, and dials the links that have ACQUIRE=Y. */
  TcpiDriver start() {
    for (Statement link : LinkSettings.defined(deck, statement)) {
      defined.put(link, list(new NodeLink(this, link.name(), link, /* defined= */ true)));
    }
    addresses.ready().join();
    listener =
        network.listen(
            LinkSettings.port(deck, statement),
            channel ->
                channel
                    .pipeline()
                    .addLast(new NodeConnection(channel, network.loopOf(channel), new Incoming())));
    defined.values().stream()
        .filter(link -> link.settings.get(LinkParameters.ACQUIRE))
        .forEach(NodeLink::connect);
    return this;
  }

  /**
   * Owns a connection that was accepted, and hands it to its link once the partner has said who it
   * is.
   */
  private final class Incoming implements NodeConnection.Owner {
    private @Nullable NodeLink link;

    @Override
    public void onHello(NodeConnection connection, Hello hello) {
      List<Statement> atAddress = addresses.linksOf(connection.host());
      synchronized (TcpiDriver.this) {
        link = linkFor(atAddress, hello);
        if (link == null) {
          connection.close(
              "node "
                  + node.info().name()
                  + " has no free LINK for node "
                  + hello.node().name()
                  + " at "
                  + connection.host().getHostAddress()
                  + (statement.get(DriverParameters.ACCEPTUI)
                      ? ""
                      : ", and " + statement.part() + " has ACCEPTUI=N"));
        } else {
          link.adopt(connection, hello, /* dialled= */ false, mayBeSecured(link, atAddress));
        }
      }
    }

    @Override
    public void onEnd(NodeConnection connection, String cause) {
      if (link != null) {
        link.onEnd(connection, cause);
      } else {
        refused.incrementAndGet();
        messages.issue(
            "AMH0303W",
            statement.part()
                + " closed the connection from "
                + connection.address()
                + ": "
                + cause);
      }
    }
  }

  /** A partner must not slip past SAF by naming another port, or while its name cannot be found. */
  private boolean mayBeSecured(NodeLink link, List<Statement> atAddress) {
    return !atAddress.contains(link.settings)
        && (addresses.unresolvedSecuredLink().isPresent()
            || atAddress.stream()
                .anyMatch(
                    other ->
                        other.get(LinkParameters.SAF) != SafMode.N
                            && !other.isGiven(LinkParameters.ADJNODE)));
  }

  private @Nullable NodeLink linkFor(List<Statement> atAddress, Hello hello) {
    String partner = hello.node().name();
    List<NodeLink> possible =
        atAddress.stream()
            .filter(link -> link.find(LinkParameters.ADJNODE).orElse(partner).equals(partner))
            .map(link -> requireNonNull(defined.get(link)))
            .filter(
                link ->
                    Optional.ofNullable(link.partner())
                        .map(NodeInfo::name)
                        .orElse(partner)
                        .equals(partner))
            .toList();
    // Nodes on one host share an address. A link that dials another port there is another node's.
    return first(possible, link -> link.settings.isGiven(LinkParameters.ADJNODE))
        .or(
            () ->
                first(possible, link -> link.settings.get(LinkParameters.SERVERID) == hello.port()))
        .or(() -> first(possible, link -> link.partner() != null))
        .or(
            () ->
                first(
                    possible,
                    link ->
                        !link.settings.isGiven(LinkParameters.SERVERID)
                            && !link.settings.get(LinkParameters.ACQUIRE)))
        .or(
            () ->
                statement.get(DriverParameters.ACCEPTUI)
                    ? linkOnTheFly(partner)
                    : first(possible, link -> !link.settings.get(LinkParameters.ACQUIRE)))
        .orElse(null);
  }

  private static Optional<NodeLink> first(List<NodeLink> links, Predicate<NodeLink> wanted) {
    return links.stream().filter(wanted).findFirst();
  }

  private Optional<NodeLink> linkOnTheFly(String partner) {
    if (onTheFly.size() >= MOST_ON_THE_FLY) {
      onTheFly.values().removeIf(link -> link.partner() == null && unlist(link));
    }
    if (onTheFly.size() >= MOST_ON_THE_FLY && !onTheFly.containsKey(partner)) {
      return Optional.empty();
    }
    return Optional.of(
        onTheFly.computeIfAbsent(
            partner,
            unused ->
                list(
                    new NodeLink(
                        this,
                        freeName(partner),
                        LinkSettings.model(deck, statement),
                        /* defined= */ false))));
  }

  /** The partner's own name, unless a LINK has it or another driver could choose it too. */
  private String freeName(String partner) {
    boolean taken =
        deck.drivers().stream()
            .flatMap(driver -> deck.links(driver).stream())
            .anyMatch(link -> link.name().equals(partner));
    return taken || deck.drivers(DriverKind.TCPI).size() > 1 ? name() + "." + partner : partner;
  }

  private NodeLink list(NodeLink link) {
    listed.put(link, node.addLink(link));
    return link;
  }

  private boolean unlist(NodeLink link) {
    requireNonNull(listed.remove(link)).close();
    return true;
  }

  String name() {
    return statement.name();
  }

  int port() {
    return statement.get(DriverParameters.SERVERID);
  }

  @Override
  public List<Attribute> statistics() {
    return List.of(
        Attribute.gauge(
            "ActiveLinks",
            "Links that are connected",
            () -> listed.keySet().stream().filter(link -> link.partner() != null).count()),
        Attribute.counter(
            "ConnectionsRefused", "Connections that belonged to no link", refused::get));
  }

  @Override
  public void close() {
    listed.keySet().forEach(link -> link.close("the driver was stopped"));
    listener.close();
    addresses.close();
    listed.keySet().forEach(this::unlist);
  }
}
