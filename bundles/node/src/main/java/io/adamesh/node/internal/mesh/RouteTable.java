package io.adamesh.node.internal.mesh;

import io.adamesh.api.Loop;
import io.netty.util.collection.IntObjectHashMap;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The ways to each node, and the best of them. The control loop writes it; any thread may read. */
final class RouteTable {
  /**
   * How long after a node was last reached its earlier incarnations are taken for stale news. To
   * follow such news would end the conversations with the node that lives, and let late copies of
   * calls start anew. It has an end because a node's clock may have been set back.
   */
  private static final Duration STALE_NEWS = Duration.ofSeconds(30);

  private final Loop loop;
  private final IntConsumer chooseAgain;
  private final Map<Integer, List<Route>> ways = new ConcurrentHashMap<>();
  private final Map<Integer, Newest> newest = new HashMap<>();

  /** Replaced whole, so that a lookup for a packet takes no lock and makes no garbage. */
  private volatile IntObjectHashMap<Route> best = new IntObjectHashMap<>();

  private static final class Newest {
    long incarnation;
    long reachedNanos;
    boolean timed;
  }

  /** {@code chooseAgain} is given a node whose ignored ways may now count. */
  RouteTable(Loop loop, IntConsumer chooseAgain) {
    this.loop = loop;
    this.chooseAgain = chooseAgain;
  }

  @Nullable Route to(int nodeId) {
    return best.get(nodeId);
  }

  /** Each way to each node, best first. */
  List<Route> all() {
    return ways.values().stream().flatMap(List::stream).sorted(Route.PREFERENCE).toList();
  }

  /** Chooses anew for some nodes, and returns those whose best route has changed. */
  List<Integer> choose(Collection<Integer> nodeIds, Collection<Neighbour> neighbours) {
    IntObjectHashMap<Route> next = best;
    List<Integer> changed = new ArrayList<>();
    for (int id : nodeIds) {
      Route route = chooseFor(id, neighbours);
      if (Objects.equals(route, next.get(id))) {
        continue;
      }
      if (changed.isEmpty()) {
        next = copyOfBest();
      }
      changed.add(id);
      if (route == null) {
        next.remove(id);
      } else {
        next.put(id, route);
      }
    }
    best = next;
    return changed;
  }

  private @Nullable Route chooseFor(int id, Collection<Neighbour> neighbours) {
    List<Route> found = new ArrayList<>(neighbours.size());
    for (Neighbour neighbour : neighbours) {
      Route route = neighbour.wayTo(id);
      if (route != null) {
        found.add(route);
      }
    }
    found.sort(Route.PREFERENCE);
    Route before = best.get(id);
    if (before != null) {
      Newest last = newest.computeIfAbsent(id, any -> new Newest());
      last.incarnation = before.node().incarnation();
      last.reachedNanos = loop.nanoTime();
    }
    if (found.isEmpty() || isStale(found.get(0))) {
      ways.remove(id);
      return null;
    }
    ways.put(id, found);
    return found.get(0);
  }

  private boolean isStale(Route route) {
    int id = route.node().id();
    Newest last = newest.get(id);
    if (last == null || route.node().incarnation() >= last.incarnation) {
      return false;
    }
    long leftNanos = last.reachedNanos + STALE_NEWS.toNanos() - loop.nanoTime();
    if (leftNanos > 0 && !last.timed) {
      last.timed = true;
      loop.schedule(
          Duration.ofNanos(leftNanos),
          () -> {
            last.timed = false;
            chooseAgain.accept(id);
          });
    }
    return leftNanos > 0;
  }

  private IntObjectHashMap<Route> copyOfBest() {
    IntObjectHashMap<Route> copy = new IntObjectHashMap<>(2 * best.size() + 8);
    copy.putAll(best);
    return copy;
  }
}
