package io.adamesh.node.internal.mesh;

import io.adamesh.api.driver.Peer;
import io.netty.util.collection.IntObjectHashMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The ways that were heard and told on one connection. It belongs to the control loop. */
final class Neighbour {
  final Peer peer;
  final long tag;
  private final int self;
  private final IntObjectHashMap<Route> heard = new IntObjectHashMap<>();
  private final IntObjectHashMap<Advert> told = new IntObjectHashMap<>();

  /** The weight that is in the distances of {@link #heard}. */
  private int weight;

  private boolean hasSpoken;

  Neighbour(Peer peer, long tag, int self) {
    this.peer = peer;
    this.tag = tag;
    this.self = self;
    weight = peer.weight();
  }

  boolean hasSpoken() {
    return hasSpoken;
  }

  @Nullable Route wayTo(int nodeId) {
    return heard.get(nodeId);
  }

  /** The IDs of the nodes to which it offers a way. */
  List<Integer> destinations() {
    return new ArrayList<>(heard.keySet());
  }

  /** Takes its news, and adds the nodes that it is about to {@code touched}. */
  void hear(RouteChanges changes, DeadLinks dead, Set<Integer> touched) {
    hasSpoken = true;
    for (int id : changes.unreachable()) {
      heard.remove(id);
      touched.add(id);
    }
    for (Advert advert : changes.adverts()) {
      int id = advert.node().id();
      touched.add(id);
      if (advert.path().contains(self)
          || advert.path().size() > Packet.MOST_HOPS
          || dead.hasAnyOf(advert.links())) {
        heard.remove(id);
      } else {
        heard.put(id, Route.of(advert, peer, weight, tag));
      }
    }
  }

  /** Drops the ways over a connection, and returns whether there were any. */
  boolean dropWaysOver(Long deadTag, Set<Integer> touched) {
    List<Integer> lost = new ArrayList<>();
    for (Route route : heard.values()) {
      if (route.links().contains(deadTag)) {
        lost.add(route.node().id());
      }
    }
    lost.forEach(heard::remove);
    touched.addAll(lost);
    return !lost.isEmpty();
  }

  /** Takes up the link's weight again. */
  void reweigh() {
    int change = peer.weight() - weight;
    weight += change;
    for (Map.Entry<Integer, Route> way : heard.entrySet()) {
      way.setValue(way.getValue().longerBy(change));
    }
  }

  /** What it has not been told about some nodes, which from now on counts as told. */
  RouteChanges untold(
      Collection<Integer> nodeIds, IntFunction<@Nullable Advert> ways, List<Long> deadLinks) {
    Integer far = peer.node().id();
    List<Advert> adverts = new ArrayList<>();
    List<Integer> unreachable = new ArrayList<>();
    for (int id : nodeIds) {
      Advert advert = ways.apply(id);
      if (advert == null || advert.path().contains(far)) {
        if (told.remove(id) != null) {
          unreachable.add(id);
        }
      } else if (!advert.equals(told.put(id, advert))) {
        adverts.add(advert);
      }
    }
    return new RouteChanges(adverts, unreachable, deadLinks);
  }
}
