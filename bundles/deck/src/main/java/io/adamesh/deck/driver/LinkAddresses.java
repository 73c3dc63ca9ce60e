package io.adamesh.deck.driver;

import io.adamesh.api.Messages;
import io.adamesh.api.Registration;
import io.adamesh.api.Text;
import io.adamesh.api.driver.Network;
import io.adamesh.deck.LinkParameters;
import io.adamesh.deck.SafMode;
import io.adamesh.deck.Statement;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Tells which LINK statements name a host. Host names are looked up again each minute, and keep
 * their last addresses while that fails. Any thread may use it.
 */
public final class LinkAddresses implements Registration {
  private static final Duration REFRESH = Duration.ofMinutes(1);

  private final List<Statement> links;
  private final Network network;
  private final Messages messages;
  private final Map<String, List<InetAddress>> addresses = new ConcurrentHashMap<>();
  private final CompletableFuture<?> ready;
  private Registration refresh = () -> {};
  private boolean closed;

  /**
   * Starts to look the links' hosts up.
   *
   * @param before what was found for an earlier deck, which holds while a look-up fails
   */
  public LinkAddresses(
      List<Statement> links, Network network, Messages messages, @Nullable LinkAddresses before) {
    if (before != null) {
      addresses.putAll(before.addresses);
      addresses
          .keySet()
          .retainAll(links.stream().map(LinkAddresses::hostOf).collect(Collectors.toSet()));
    }
    this.links = List.copyOf(links);
    this.network = network;
    this.messages = messages;
    ready = lookUp();
  }

  /** Completes when each host has been looked up once, with or without success. */
  public CompletableFuture<?> ready() {
    return ready;
  }

  /** The links that name this host, in the deck's order. */
  public List<Statement> linksOf(InetAddress host) {
    return links.stream()
        .filter(link -> addresses.getOrDefault(hostOf(link), List.of()).contains(host))
        .toList();
  }

  /**
   * A link with SAF on whose host has never been found. While there is one, any stranger may be
   * that host, and must not be let in unchecked.
   */
  public Optional<Statement> unresolvedSecuredLink() {
    return links.stream()
        .filter(link -> link.get(LinkParameters.SAF) != SafMode.N)
        .filter(link -> LinkSettings.host(link).isPresent() && !addresses.containsKey(hostOf(link)))
        .findFirst();
  }

  @Override
  public synchronized void close() {
    closed = true;
    refresh.close();
  }

  private static String hostOf(Statement link) {
    return LinkSettings.host(link).orElse("");
  }

  private CompletableFuture<?> lookUp() {
    return CompletableFuture.allOf(
            links.stream()
                .flatMap(link -> LinkSettings.host(link).stream().map(host -> lookUp(link, host)))
                .toArray(CompletableFuture<?>[]::new))
        .thenRun(this::refreshLater);
  }

  private CompletableFuture<?> lookUp(Statement link, String host) {
    return network
        .resolve(host)
        .thenAccept(found -> addresses.put(host, found))
        .exceptionally(
            fault -> {
              messages.issue(
                  "AMH0132W",
                  link.place()
                      + ": "
                      + link.part()
                      + " names a host that cannot be found: "
                      + Text.causeOf(fault));
              return null;
            });
  }

  private synchronized void refreshLater() {
    if (!closed && links.stream().anyMatch(link -> link.isGiven(LinkParameters.ADJHOST))) {
      refresh = network.controlLoop().schedule(REFRESH, this::lookUp);
    }
  }
}
