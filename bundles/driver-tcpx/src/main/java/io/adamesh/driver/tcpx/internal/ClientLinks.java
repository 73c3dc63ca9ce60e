package io.adamesh.driver.tcpx.internal;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.Loop;
import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.Registration;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Problem;
import io.adamesh.api.driver.Link;
import io.adamesh.api.driver.Network;
import io.adamesh.deck.Deck;
import io.adamesh.deck.DriverParameters;
import io.adamesh.deck.Statement;
import io.adamesh.deck.driver.LinkAddresses;
import io.adamesh.deck.driver.LinkSettings;
import io.netty.channel.Channel;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Finds the link of a host that connects to one driver. Any thread may use it. */
final class ClientLinks implements AutoCloseable {
  /** How often links that were made on the fly are dropped, if they have no connection. */
  private static final Duration SWEEP = Duration.ofMinutes(1);

  private final Node node;
  private final Loop loop;
  private final Statement driver;
  private final Statement model;
  private final LinkAddresses addresses;
  private final Map<Statement, ClientLink> defined = new LinkedHashMap<>();
  private final Map<InetAddress, ClientLink> onTheFly = new HashMap<>();
  private final Map<ClientLink, Registration> listed = new HashMap<>();
  private Registration sweep = () -> {};

  /** A link, and why it does not admit the connection, if it does not. */
  record Verdict(ClientLink link, @Nullable Failure refusal) {}

  ClientLinks(Node node, Network network, Messages messages, Deck deck, Statement driver) {
    this.node = node;
    this.driver = driver;
    loop = network.controlLoop();
    model = LinkSettings.model(deck, driver);
    List<Statement> links = LinkSettings.defined(deck, driver);
    addresses = new LinkAddresses(links, network, messages);
    for (Statement link : links) {
      defined.put(link, list(ClientLink.defined(driver, link)));
    }
  }

  /** Completes when the host names of the links have been looked up. */
  CompletableFuture<?> ready() {
    return addresses.ready();
  }

  synchronized Verdict admit(Channel channel) {
    InetAddress host = ((InetSocketAddress) channel.remoteAddress()).getAddress();
    List<Statement> named = addresses.linksOf(host);
    Failure refusal = named.isEmpty() ? whyNoStrangers() : null;
    if (refusal != null) {
      return new Verdict(ClientLink.onTheFly(driver, model, host), refusal);
    }
    ClientLink link =
        named.isEmpty() ? linkOnTheFly(host) : requireNonNull(defined.get(named.get(0)));
    return new Verdict(
        link,
        link.add(channel)
            ? null
            : Problem.NOT_ADMITTED.because("the link is in use, and has MULTSESS=N"));
  }

  @Override
  public synchronized void close() {
    sweep.close();
    addresses.close();
    listed.values().forEach(Registration::close);
    listed.clear();
    onTheFly.clear();
  }

  private @Nullable Failure whyNoStrangers() {
    if (!driver.get(DriverParameters.ACCEPTUI)) {
      return Problem.NOT_ADMITTED.because(
          "no LINK has the client's address, and " + driver.part() + " has ACCEPTUI=N");
    }
    return addresses
        .unresolvedSecuredLink()
        .map(
            link ->
                Problem.CHECK_IMPOSSIBLE.because(
                    "the client may be the host of "
                        + link.part()
                        + ", which has SAF on and whose name cannot be found"))
        .orElse(null);
  }

  private ClientLink linkOnTheFly(InetAddress host) {
    if (onTheFly.isEmpty()) {
      sweep = loop.schedule(SWEEP, this::sweep);
    }
    return onTheFly.computeIfAbsent(host, unused -> list(ClientLink.onTheFly(driver, model, host)));
  }

  private ClientLink list(ClientLink link) {
    listed.put(link, node.addLink(link));
    return link;
  }

  private synchronized void sweep() {
    for (Iterator<ClientLink> links = onTheFly.values().iterator(); links.hasNext(); ) {
      ClientLink link = links.next();
      if (link.state() != Link.State.ACTIVE) {
        links.remove();
        requireNonNull(listed.remove(link)).close();
      }
    }
    if (!onTheFly.isEmpty()) {
      sweep = loop.schedule(SWEEP, this::sweep);
    }
  }
}
