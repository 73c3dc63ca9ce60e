package io.adamesh.node.internal.mesh;

import io.adamesh.api.Loop;
import io.adamesh.api.NodeInfo;
import io.adamesh.api.driver.Peer;
import io.adamesh.node.internal.core.Destination;
import io.adamesh.node.internal.core.NodeCore;
import io.adamesh.node.internal.core.TargetTable;
import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best way to each node by path vector: each neighbour tells the ways that it uses, and
 * one that passes through this node is ignored, so none loops. It runs on the control loop, and
 * publishes its result for all others.
 */
final class Router {
  /** Changes that come close together are told as one. */
  private static final Duration GATHERING = Duration.ofMillis(10);

  private final NodeCore node;
  private final Loop loop;
  private final Consumer<List<Integer>> onChange;
  private final Map<Peer, Neighbour> neighbours = new LinkedHashMap<>();
  private final Refusals refusals;
  private final RouteTable table;
  private final DeadLinks deadLinks;

  /** What this node tells of itself and of each node that it can reach. */
  private final Map<Integer, Advert> adverts = new HashMap<>();

  private final Set<Integer> untoldNodes = new TreeSet<>();
  private final List<Long> untoldDeadLinks = new ArrayList<>();
  private boolean withdrawn;
  private boolean tellingSoon;

  /** {@code onChange} is given the IDs of the nodes whose best route has changed. */
  Router(NodeCore node, Loop loop, Consumer<List<Integer>> onChange) {
    this.node = node;
    this.loop = loop;
    this.onChange = onChange;
    refusals = new Refusals(node, loop);
    table = new RouteTable(loop, id -> choose(List.of(id)));
    deadLinks = new DeadLinks(node.info());
  }

  /** The best route to a node, or null. Any thread may ask. */
  @Nullable Route to(int nodeId) {
    return table.to(nodeId);
  }

  /** Each way to each node, best first. Any thread may ask. */
  List<Route> all() {
    return table.all();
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
      Neighbour neighbour = new Neighbour(peer, deadLinks.newTag(), node.info().id());
      neighbours.put(peer, neighbour);
      refreshOwnAdvert();
      tell(neighbour, adverts.keySet(), List.of());
    }
  }

  void remove(Peer peer) {
    Neighbour gone = neighbours.remove(peer);
    if (gone != null && gone.hasSpoken()) {
      untoldDeadLinks.add(gone.tag);
      tellSoon();
      choose(gone.destinations());
    }
  }

  void reweigh(Peer peer) {
    Neighbour neighbour = neighbours.get(peer);
    if (neighbour != null) {
      neighbour.reweigh();
      choose(neighbour.destinations());
    }
  }

  void hear(Peer peer, RouteChanges changes) {
    Neighbour neighbour = neighbours.get(peer);
    if (neighbour == null) {
      return;
    }
    // Later, a target that moves may be seen twice for a moment, which must not cut a link.
    if (!neighbour.hasSpoken()) {
      refreshOwnAdvert();
      Optional<String> conflict = Conflicts.between(adverts.values(), changes.adverts());
      if (conflict.isPresent()) {
        neighbours.remove(peer);
        refusals.refuse(peer, conflict.get());
        return;
      }
    }
    Set<Integer> touched = new TreeSet<>();
    changes.deadLinks().forEach(tag -> onDeadLink(tag, touched));
    neighbour.hear(changes, deadLinks, touched);
    choose(touched);
  }

  /** The news goes only as far as routes over that connection went. */
  private void onDeadLink(Long tag, Set<Integer> touched) {
    if (!deadLinks.add(tag)) {
      return;
    }
    boolean used = false;
    for (Neighbour neighbour : neighbours.values()) {
      used |= neighbour.dropWaysOver(tag, touched);
    }
    if (used) {
      untoldDeadLinks.add(tag);
      tellSoon();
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
    refreshOwnAdvert();
    List<Integer> nodeIds = List.copyOf(untoldNodes);
    List<Long> dead = List.copyOf(untoldDeadLinks);
    untoldNodes.clear();
    untoldDeadLinks.clear();
    List.copyOf(neighbours.values()).forEach(neighbour -> tell(neighbour, nodeIds, dead));
  }

  private void choose(Collection<Integer> nodeIds) {
    List<Integer> changed = table.choose(nodeIds, neighbours.values());
    if (changed.isEmpty()) {
      return;
    }
    for (int id : changed) {
      Route route = table.to(id);
      if (route == null) {
        adverts.remove(id);
      } else {
        adverts.put(id, route.advert(node.info()));
      }
    }
    untoldNodes.addAll(changed);
    tellSoon();
    onChange.accept(changed);
  }

  private void refreshOwnAdvert() {
    NodeInfo self = node.info();
    Advert own = new Advert(self, 0, List.of(self.id()), List.of(), ownOffer());
    if (!own.equals(adverts.put(self.id(), own))) {
      untoldNodes.add(self.id());
    }
  }

  private Offer ownOffer() {
    TargetTable own = node.targets();
    String domain = node.limits().domain();
    return withdrawn
        ? new Offer(domain, List.of(), List.of())
        : new Offer(
            domain, own.local().stream().map(Destination::info).toList(), own.localServers());
  }

  private void tell(Neighbour neighbour, Collection<Integer> nodeIds, List<Long> dead) {
    RouteChanges changes = neighbour.untold(nodeIds, adverts::get, dead);
    if (!changes.isEmpty()) {
      Peer peer = neighbour.peer;
      ByteBuf packet = Packet.blank(loop.allocator());
      changes.writeTo(packet);
      peer.send(Packet.address(packet, PacketType.ROUTES, node.info(), peer.node(), 0, 0));
    }
  }
}
