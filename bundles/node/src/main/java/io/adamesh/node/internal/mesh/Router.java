package io.adamesh.node.internal.mesh;

import io.adamesh.api.Loop;
import io.adamesh.api.NodeInfo;
import io.adamesh.api.driver.Peer;
import io.adamesh.node.internal.core.Destination;
import io.adamesh.node.internal.core.NodeCore;
import io.adamesh.node.internal.core.TargetTable;
import io.netty.buffer.ByteBuf;
import io.netty.util.collection.IntObjectHashMap;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best way to each node by path vector: each neighbour tells all the ways that it uses,
 * and one that passes through this node is ignored, so none loops. It runs on the control loop, and
 * publishes its result for all others.
 */
final class Router {
  /** Changes that come close together are told as one. */
  private static final Duration GATHERING = Duration.ofMillis(10);

  private final NodeCore node;
  private final Loop loop;
  private final Consumer<Map<Integer, Route>> onChange;
  private final Map<Peer, Neighbour> neighbours = new LinkedHashMap<>();
  private final Refusals refusals;
  private Map<Integer, Route> chosen = Map.of();
  private boolean withdrawn;
  private volatile IntObjectHashMap<Route> best = new IntObjectHashMap<>();
  private volatile List<Route> all = List.of();
  private boolean tellingSoon;

  private static final class Neighbour {
    @Nullable List<Advert> heard;
    List<Advert> told = List.of();
  }

  Router(NodeCore node, Loop loop, Consumer<Map<Integer, Route>> onChange) {
    this.node = node;
    this.loop = loop;
    this.onChange = onChange;
    refusals = new Refusals(node, loop);
  }

  /** The best route to a node, or null. Any thread may ask. */
  @Nullable Route to(int nodeId) {
    return best.get(nodeId);
  }

  /** Each way to each node, best first. Any thread may ask. */
  List<Route> all() {
    return all;
  }

  void add(Peer peer) {
    NodeInfo other = peer.node();
    Optional<String> twin =
        Stream.concat(Stream.of(node.info()), neighbours.keySet().stream().map(Peer::node))
            .filter(known -> known.id() == other.id())
            .flatMap(known -> Conflicts.ofOneId(known, other).stream())
            .findFirst();
    if (other.equals(node.info())) {
      peer.close("the link leads back to this node");
    } else if (twin.isPresent()) {
      refusals.refuse(peer, twin.get());
    } else if (node.limits().uniqueLinks()
        && neighbours.keySet().stream().anyMatch(known -> known.node().equals(other))) {
      peer.close(
          "node " + node.info().name() + " has ULINK=Y, and is already linked to " + other.name());
    } else {
      Neighbour neighbour = new Neighbour();
      neighbours.put(peer, neighbour);
      tell(peer, neighbour, known());
    }
  }

  void remove(Peer peer) {
    if (neighbours.remove(peer) != null) {
      choose();
    }
  }

  void hear(Peer peer, List<Advert> adverts) {
    Neighbour neighbour = neighbours.get(peer);
    if (neighbour == null) {
      return;
    }
    // Later, a target that moves may be seen twice for a moment, which must not cut a link.
    Optional<String> conflict =
        neighbour.heard == null ? Conflicts.between(known(), adverts) : Optional.empty();
    if (conflict.isPresent()) {
      neighbours.remove(peer);
      refusals.refuse(peer, conflict.get());
    } else {
      neighbour.heard = adverts;
      choose();
    }
  }

  /** Takes a neighbour's word that the two networks cannot join. */
  void onConflict(Peer peer, String conflict) {
    if (neighbours.containsKey(peer)) {
      refusals.tell(peer, conflict);
      remove(peer);
    }
  }

  /** Closes the links to a node. */
  void cut(int nodeId, String cause) {
    for (Peer peer : List.copyOf(neighbours.keySet())) {
      if (peer.node().id() == nodeId) {
        remove(peer);
        peer.close(cause);
      }
    }
  }

  /** Tells the network at once that this node has no targets, so that nobody waits for it. */
  void withdraw() {
    withdrawn = true;
    tellAll();
  }

  /** Tells the neighbours what has changed, if anything has. */
  void tellSoon() {
    if (!tellingSoon) {
      tellingSoon = true;
      loop.schedule(
          GATHERING,
          () -> {
            tellingSoon = false;
            tellAll();
          });
    }
  }

  private void tellAll() {
    List<Advert> known = known();
    new LinkedHashMap<>(neighbours).forEach((peer, neighbour) -> tell(peer, neighbour, known));
  }

  /** Works out the best routes anew. */
  void choose() {
    int self = node.info().id();
    List<Route> routes = new ArrayList<>();
    neighbours.forEach(
        (peer, neighbour) -> {
          for (Advert advert : Objects.requireNonNullElse(neighbour.heard, List.<Advert>of())) {
            if (!advert.path().contains(self) && advert.path().size() <= Packet.MOST_HOPS) {
              routes.add(
                  new Route(
                      advert.node(),
                      peer,
                      advert.distance() + peer.weight(),
                      advert.path(),
                      advert.offer()));
            }
          }
        });
    routes.sort(Route.PREFERENCE);
    all = List.copyOf(routes);
    Map<Integer, Route> now = new TreeMap<>();
    routes.forEach(route -> now.putIfAbsent(route.node().id(), route));
    if (!now.equals(chosen)) {
      chosen = now;
      IntObjectHashMap<Route> lookup = new IntObjectHashMap<>();
      lookup.putAll(now);
      best = lookup;
      onChange.accept(now);
      tellSoon();
    }
  }

  private List<Advert> known() {
    NodeInfo self = node.info();
    List<Advert> adverts = new ArrayList<>();
    adverts.add(new Advert(self, 0, List.of(self.id()), ownOffer()));
    chosen.values().forEach(route -> adverts.add(route.advert(self)));
    return adverts;
  }

  private Offer ownOffer() {
    TargetTable own = node.targets();
    String domain = node.limits().domain();
    return withdrawn
        ? new Offer(domain, List.of(), List.of())
        : new Offer(
            domain, own.local().stream().map(Destination::info).toList(), own.localServers());
  }

  private void tell(Peer peer, Neighbour neighbour, List<Advert> known) {
    List<Advert> adverts =
        known.stream().filter(advert -> !advert.path().contains(peer.node().id())).toList();
    if (!adverts.equals(neighbour.told)) {
      neighbour.told = adverts;
      ByteBuf packet = Packet.blank(loop.allocator());
      Advert.writeAll(packet, adverts);
      peer.send(Packet.address(packet, PacketType.ROUTES, node.info(), peer.node(), 0, 0));
    }
  }
}
