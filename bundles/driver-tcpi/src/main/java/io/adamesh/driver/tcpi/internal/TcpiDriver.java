package io.adamesh.driver.tcpi.internal;

import io.adamesh.api.Loop;
import io.adamesh.api.NodeInfo;
import io.adamesh.api.Text;
import io.adamesh.api.driver.Mesh;
import io.adamesh.api.operator.Attribute;
import io.adamesh.deck.Deck;
import io.adamesh.deck.DriverKind;
import io.adamesh.deck.DriverParameters;
import io.adamesh.deck.LinkParameters;
import io.adamesh.deck.Statement;
import io.adamesh.deck.driver.DeckDriver;
import io.adamesh.deck.driver.DriverHost;
import io.adamesh.deck.driver.LinkSettings;
import io.netty.channel.Channel;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One DRIVER TCPI statement at work: which link each node that dials in belongs to. */
final class TcpiDriver extends DeckDriver<NodeLink> {
  /** The most links that partners can make this driver create. */
  private static final int MOST_ON_THE_FLY = 1024;

  final Mesh mesh;
  private final AtomicLong refused = new AtomicLong();

  TcpiDriver(DriverHost host, Deck deck, Statement statement, Mesh mesh) {
    super(host, deck, statement);
    this.mesh = mesh;
  }

  @Override
  protected NodeLink newLink(Statement settings) {
    return new NodeLink(this, settings.name(), settings, /* defined= */ true);
  }

  @Override
  protected NodeLink newLinkOnTheFly(String name) {
    return new NodeLink(this, name, links().model(), /* defined= */ false);
  }

  @Override
  protected void accept(Channel channel) {
    Loop loop = host().network().loopOf(channel);
    String from = NetUtil.toSocketAddressString((InetSocketAddress) channel.remoteAddress());
    Opening.await(channel, loop, host().network().tls())
        .whenComplete(
            (certified, fault) -> {
              if (fault == null) {
                channel
                    .pipeline()
                    .addLast(
                        new NodeConnection(channel, loop, new Incoming(), certified.orElse(null)));
              } else {
                onRefused(from, Text.causeOf(fault));
              }
            });
  }

  private void onRefused(String address, String cause) {
    refused.incrementAndGet();
    host()
        .messages()
        .issue(
            "AMH0303W",
            statement().part() + " closed the connection from " + address + ": " + cause);
  }

  @Override
  protected void onLinksChanged() {
    synchronized (links()) {
      links()
          .all()
          .forEach(
              link ->
                  link.reviewSecurity(
                      from -> mayBeSecured(link, link.partnerName(), linksAt(from))));
    }
  }

  /**
   * Owns a connection that was accepted, and hands it to its link once the partner has said who it
   * is.
   */
  private final class Incoming implements NodeConnection.Owner {
    private @Nullable NodeLink link;

    @Override
    public void onHello(NodeConnection connection, Hello hello) {
      synchronized (links()) {
        List<NodeLink> atAddress = linksAt(connection.host());
        if (!connection.hasTls() && mustUseTls(hello.node().name(), atAddress)) {
          connection.close("node " + node().name() + " demands TLS of node " + hello.node().name());
          return;
        }
        link = linkFor(atAddress, hello);
        if (link == null) {
          connection.close(
              "node "
                  + node().name()
                  + " has no free LINK for node "
                  + hello.node().name()
                  + " at "
                  + connection.host().getHostAddress()
                  + (acceptsStrangers() ? "" : ", and " + statement().part() + " has ACCEPTUI=N"));
        } else {
          link.adopt(
              connection,
              hello,
              /* dialled= */ false,
              mayBeSecured(link, hello.node().name(), atAddress));
        }
      }
    }

    @Override
    public void onEnd(NodeConnection connection, String cause) {
      if (link != null) {
        link.onEnd(connection, cause);
      } else {
        onRefused(connection.address(), cause);
      }
    }
  }

  /** Where strangers are let in anyway, a link without an address can go by ADJNODE alone. */
  private List<NodeLink> linksAt(InetAddress host) {
    Stream<NodeLink> byName =
        links().all().stream()
            .filter(
                link ->
                    acceptsStrangers()
                        && link.isDefined()
                        && LinkSettings.host(link.settings()).isEmpty())
            .filter(link -> link.settings().isGiven(LinkParameters.ADJNODE))
            .sorted(Comparator.comparing(NodeLink::name));
    return Stream.concat(links().at(host).stream(), byName).toList();
  }

  /**
   * A partner must not slip past SAF by another port or a second link, or while its name is not
   * found.
   */
  private boolean mayBeSecured(NodeLink link, String partner, List<NodeLink> atAddress) {
    return !atAddress.contains(link)
        && (links().unresolvedSecuredLink().isPresent()
            || Optional.ofNullable(links().named(stemFor(partner)))
                .filter(first -> !first.equals(link) && first.isSecured())
                .isPresent()
            || atAddress.stream().anyMatch(other -> other.isSecured() && other.admits(partner)));
  }

  /** A partner must not slip past TLS=Y by coming in as a stranger, or from another address. */
  private boolean mustUseTls(String partner, List<NodeLink> atAddress) {
    List<NodeLink> named = links().all().stream().filter(link -> link.isKeptFor(partner)).toList();
    if (named.stream().anyMatch(NodeLink::demandsTls)) {
      return named.stream().noneMatch(link -> !link.demandsTls() && atAddress.contains(link));
    }
    List<NodeLink> fitting = atAddress.stream().filter(link -> link.admits(partner)).toList();
    return fitting.isEmpty()
        ? links().model().get(LinkParameters.TLS)
        : fitting.stream().allMatch(NodeLink::demandsTls);
  }

  private @Nullable NodeLink linkFor(List<NodeLink> atAddress, Hello hello) {
    String partner = hello.node().name();
    List<NodeLink> possible =
        atAddress.stream()
            .filter(link -> link.admits(partner))
            .filter(link -> !link.hasPartner() || link.isPairedWith(hello))
            .toList();
    // Nodes on one host share an address. A link that dials another port there is another node's.
    return first(possible, link -> link.isPairedWith(hello))
        .or(() -> first(possible, link -> link.settings().isGiven(LinkParameters.ADJNODE)))
        .or(
            () ->
                first(
                    possible, link -> link.settings().get(LinkParameters.SERVERID) == hello.port()))
        .or(() -> first(possible, link -> link.partnerName().equals(partner)))
        .or(
            () ->
                first(
                    possible,
                    link ->
                        !link.settings().isGiven(LinkParameters.SERVERID)
                            && !link.settings().get(LinkParameters.ACQUIRE)))
        .or(
            () ->
                acceptsStrangers()
                    ? linkOnTheFly(hello)
                    : first(possible, link -> !link.settings().get(LinkParameters.ACQUIRE)))
        .orElse(null);
  }

  private static Optional<NodeLink> first(List<NodeLink> links, Predicate<NodeLink> wanted) {
    return links.stream().filter(wanted).findFirst();
  }

  /** A node's second link and those after it get a number. One that is barred bars them all. */
  private Optional<NodeLink> linkOnTheFly(Hello hello) {
    String stem = stemFor(hello.node().name());
    for (int number = 1; number <= MOST_ON_THE_FLY; number++) {
      String name = number == 1 ? stem : stem + "." + number;
      NodeLink known = links().named(name);
      if (known == null && deck().find("LINK " + name).isEmpty()) {
        boolean room = links().all().size() < MOST_ON_THE_FLY || links().sweep() < MOST_ON_THE_FLY;
        return room ? Optional.of(links().add(newLinkOnTheFly(name))) : Optional.empty();
      }
      if (known != null
          && !known.isDefined()
          && (!known.hasPartner() || known.isPairedWith(hello))) {
        return Optional.of(known);
      }
    }
    return Optional.empty();
  }

  /** The partner's own name, unless a LINK has it or the driver has a DRVNAME. */
  private String stemFor(String partner) {
    boolean plain =
        name().equals(DriverKind.TCPI.name()) && deck().find("LINK " + partner).isEmpty();
    return plain ? partner : name() + "." + partner;
  }

  private boolean acceptsStrangers() {
    return statement().get(DriverParameters.ACCEPTUI);
  }

  NodeInfo node() {
    return host().node().info();
  }

  @Override
  protected List<Attribute> counts() {
    Stream<Attribute> own =
        Stream.of(
            Attribute.gauge(
                "ActiveLinks",
                "Links that are connected",
                () -> links().all().stream().filter(NodeLink::hasPartner).count()),
            Attribute.counter(
                "ConnectionsRefused", "Connections that belonged to no link", refused::get));
    return Stream.concat(own, host().network().tls().statistics().stream()).toList();
  }
}
