package io.adamesh.adatcp.server;

import static java.util.Objects.requireNonNull;

import io.adamesh.adatcp.ConnectionId;
import io.adamesh.api.Heap;
import io.adamesh.api.Node;
import io.adamesh.api.Registration;
import io.adamesh.api.call.Caller;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Problem;
import io.adamesh.api.operator.Attribute;
import io.adamesh.deck.Deck;
import io.adamesh.deck.DriverParameters;
import io.adamesh.deck.NodeParameters;
import io.adamesh.deck.Statement;
import io.adamesh.deck.driver.DeckDriver;
import io.adamesh.deck.driver.DriverHost;
import io.netty.channel.Channel;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One DRIVER statement for clients at work: which link each client belongs to, and whether it is
 * let in.
 */
public class ClientDriver extends DeckDriver<ClientLink> {
  /** How often links that were made on the fly are dropped, if they have no connection. */
  private static final Duration SWEEP = Duration.ofMinutes(1);

  final ConnectWatch.Silent silent = new ConnectWatch.Silent();

  private final Set<ClientConnection> connections = ConcurrentHashMap.newKeySet();
  private final AtomicLong accepted = new AtomicLong();
  private final AtomicLong dropped = new AtomicLong();
  private final AtomicLong lastConnectionId = new AtomicLong();
  private @Nullable Registration sweep;

  /** A driver that speaks plain ADATCP, unless a subclass puts something before {@link #serve}. */
  public ClientDriver(DriverHost host, Deck deck, Statement statement) {
    super(host, deck, statement);
  }

  @Override
  protected ClientLink newLink(Statement settings) {
    return ClientLink.defined(this, settings);
  }

  @Override
  protected ClientLink newLinkOnTheFly(String name) {
    String hex = name.substring(name.lastIndexOf('.') + 1);
    String address = NetUtil.bytesToIpAddress(HexFormat.of().parseHex(hex));
    return ClientLink.onTheFly(
        this, requireNonNull(NetUtil.createInetAddressFromIpAddressString(address)));
  }

  @Override
  protected void accept(Channel channel) {
    serve(channel, /* certifiedName= */ null);
  }

  /**
   * Begins to speak ADATCP on a connection, on its loop.
   *
   * @param certifiedName the CN of the client's verified certificate, if it has shown one
   */
  protected final void serve(Channel channel, @Nullable String certifiedName) {
    accepted.incrementAndGet();
    InetAddress address = ((InetSocketAddress) channel.remoteAddress()).getAddress();
    ClientConnection connection;
    synchronized (links()) {
      Failure refusal = links().at(address).isEmpty() ? whyNoStrangers() : null;
      ClientLink link = refusal == null ? linkOf(address) : ClientLink.onTheFly(this, address);
      refusal = refusal == null ? link.whyNotAnother() : refusal;

      connection = new ClientConnection(channel, this, link, refusal, certifiedName);
      connections.add(connection);
      if (refusal == null) {
        link.add(connection);
      }
    }
    channel.closeFuture().addListener(closed -> connections.remove(connection));
    connection.start();
  }

  /**
   * Moves each client to the link that its host has now, and waits until all have its settings: a
   * client must not go on unchecked once SAF is on. One whose LINK is gone counts as a stranger.
   */
  @Override
  protected void onLinksChanged() {
    awaitAll(connections.stream().map(connection -> connection.onLoop(() -> review(connection))));
  }

  private void review(ClientConnection connection) {
    synchronized (links()) {
      ClientLink had = connection.link();
      if (!had.has(connection)) {
        return;
      }
      boolean turnedAway =
          had.isDefined() && links().at(connection.host()).isEmpty() && whyNoStrangers() != null;
      ClientLink link = turnedAway ? had : linkOf(connection.host());
      if (turnedAway || link.isBarred()) {
        connection.finish();
      } else {
        connection.belongTo(link);
      }
    }
  }

  /** Waits for tasks on the loops, which never block. */
  static void awaitAll(Stream<CompletableFuture<?>> tasks) {
    CompletableFuture.allOf(tasks.toArray(CompletableFuture<?>[]::new))
        .orTimeout(30, TimeUnit.SECONDS)
        .join();
  }

  private ClientLink linkOf(InetAddress address) {
    List<ClientLink> named = links().at(address);
    if (!named.isEmpty()) {
      return named.get(0);
    }
    ClientLink known = links().named(ClientLink.nameOf(this, address));
    if (known != null) {
      return known;
    }
    sweepLater();
    return links().add(ClientLink.onTheFly(this, address));
  }

  private @Nullable Failure whyNoStrangers() {
    if (!statement().get(DriverParameters.ACCEPTUI)) {
      return Problem.NOT_ADMITTED.because(
          "no LINK has the client's address, and " + statement().part() + " has ACCEPTUI=N");
    }
    return links()
        .unresolvedSecuredLink()
        .map(
            link ->
                Problem.CHECK_IMPOSSIBLE.because(
                    "the client may be the host of "
                        + link.part()
                        + ", which has SAF on and whose name cannot be found"))
        .orElse(null);
  }

  /** Counts a client for MAXSESS, or says why not. One that is refused takes nobody's place. */
  @Nullable Failure takePlace(Channel channel) {
    Optional<String> shortage = host().network().whyNoDescriptorFor(channel);
    if (shortage.isPresent()) {
      return Problem.OVERLOADED.because(shortage.get());
    }
    int most = deck().node().get(NodeParameters.MAXSESS);
    return host().network().countClient(channel, Math.min(most, Heap.SESSIONS))
        ? null
        : Problem.OVERLOADED.because(
            Heap.nameOfSessionLimit(most) + " clients are already connected");
  }

  /** RECVTIME. */
  Duration receiveTime() {
    return Duration.ofSeconds(deck().node().get(NodeParameters.RECVTIME));
  }

  private void sweepLater() {
    if (sweep == null) {
      sweep = host().network().controlLoop().schedule(SWEEP, this::sweep);
    }
  }

  private void sweep() {
    synchronized (links()) {
      sweep = null;
      if (links().sweep() > 0) {
        sweepLater();
      }
    }
  }

  @Override
  protected void onStopped() {
    synchronized (links()) {
      if (sweep != null) {
        sweep.close();
      }
    }
  }

  void onDropped(Caller caller, String cause) {
    dropped.incrementAndGet();
    host()
        .messages()
        .issue(
            "AMH0201W",
            statement().part() + " closed the connection from " + caller.address() + ": " + cause);
  }

  /** It only tells connections apart in a trace. The socket, not the ID, says whose call it is. */
  ConnectionId newConnectionId() {
    return new ConnectionId(node().info().incarnation(), lastConnectionId.incrementAndGet());
  }

  Node node() {
    return host().node();
  }

  /** DEFAULTDB, or 0. */
  int defaultDatabase() {
    return statement().find(DriverParameters.DEFAULTDB).orElse(0);
  }

  @Override
  protected List<Attribute> counts() {
    return List.of(
        Attribute.gauge("Connections", "Clients that are connected", connections::size),
        Attribute.counter("ConnectionsAccepted", "Connections accepted", accepted::get),
        Attribute.counter(
            "ConnectionsDropped",
            "Connections closed for broken framing or SENDTIME",
            dropped::get));
  }
}
