package io.adamesh.node.internal.mesh;

import io.adamesh.api.Loop;
import io.adamesh.api.NodeInfo;
import io.adamesh.api.Registration;
import io.adamesh.node.internal.core.NodeCore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Decides when another node is lost: at once if it has restarted, and otherwise when no path to it
 * has come back within GRACE. It runs on the control loop.
 */
final class Reachability {
  private final NodeCore node;
  private final Loop loop;
  private final Listener listener;
  private final Map<Integer, Known> known = new TreeMap<>();

  /** Learns how the other nodes stand. */
  interface Listener {
    /** Takes the nodes that can be reached, and the last routes to those that are still awaited. */
    void onKnown(Collection<Route> reachable, List<Route> awaited);

    /** {@code restarted} says that this incarnation will never be heard from again. */
    void onLost(NodeInfo lost, boolean restarted, String cause);
  }

  private static final class Known {
    Route route;
    boolean away;
    @Nullable Registration grace;

    Known(Route route) {
      this.route = route;
    }

    boolean isOnlyAnotherWay(Route next) {
      return !away && route.node().equals(next.node()) && route.offer().equals(next.offer());
    }

    void stopWaiting() {
      if (grace != null) {
        grace.close();
        grace = null;
      }
    }
  }

  Reachability(NodeCore node, Loop loop, Listener listener) {
    this.node = node;
    this.loop = loop;
    this.listener = listener;
  }

  /** Takes the IDs of the nodes whose best route has changed. */
  void update(List<Integer> changed, IntFunction<@Nullable Route> routes) {
    List<Runnable> losses = new ArrayList<>();
    boolean targetsDiffer = false;
    for (int id : changed) {
      Route route = routes.apply(id);
      Known other = known.get(id);
      if (route != null) {
        targetsDiffer |= other == null || !other.isOnlyAnotherWay(route);
        onReachable(route, losses);
      } else if (other != null && !other.away) {
        targetsDiffer = true;
        onAway(other);
      }
    }
    // First, so that no session finds a lost node's target after its conversations were ended.
    if (targetsDiffer) {
      publish();
    }
    losses.forEach(Runnable::run);
  }

  /** The nodes that can be reached or are awaited. */
  List<NodeInfo> nodes() {
    return known.values().stream()
        .filter(other -> !other.away || other.grace != null)
        .map(other -> other.route.node())
        .toList();
  }

  /** Takes a node for lost now, whether or not it can be reached. */
  void giveUp(int nodeId, String cause) {
    Known other = known.get(nodeId);
    if (other != null) {
      other.stopWaiting();
      publish();
      listener.onLost(other.route.node(), /* restarted= */ false, cause);
    }
  }

  private void onAway(Known other) {
    NodeInfo lost = other.route.node();
    Duration grace = node.limits().grace();
    String cause =
        "no path to node " + lost.name() + " came back within GRACE=" + grace.toSeconds();
    tell(other.route, "AMH0121W", "cannot be reached");
    other.away = true;
    other.route = FormerPeer.detach(other.route);
    other.grace = loop.schedule(grace, () -> giveUp(lost.id(), cause));
  }

  private void onReachable(Route route, List<Runnable> losses) {
    NodeInfo now = route.node();
    Known other = known.get(now.id());
    Route before = other == null ? null : other.route;
    boolean isNew = other == null || other.away || !other.route.node().equals(now);
    if (other == null) {
      known.put(now.id(), new Known(route));
    } else {
      other.stopWaiting();
      other.away = false;
      other.route = route;
    }
    if (isNew) {
      tell(route, "AMH0120I", "(" + now.id() + ") is reached via link " + route.via().link());
    }
    int expected = node.limits().maxPath();
    if (route.path().size() > expected
        && (isNew || before == null || before.path().size() <= expected)) {
      tell(
          route,
          "AMH0122W",
          "is " + route.path().size() + " links away, more than MAXPATH=" + expected);
    }
    if (before != null && !before.node().equals(now)) {
      NodeInfo old = before.node();
      // An incarnation that went down may be stale news, so the one before it could still be alive.
      losses.add(
          () ->
              listener.onLost(
                  old,
                  now.incarnation() > old.incarnation(),
                  "node " + old.name() + " was restarted"));
    }
  }

  private void publish() {
    listener.onKnown(
        known.values().stream().filter(other -> !other.away).map(other -> other.route).toList(),
        known.values().stream()
            .filter(other -> other.grace != null)
            .map(other -> other.route)
            .toList());
  }

  private void tell(Route route, String id, String news) {
    if (route.offer().isSeenFrom(node.limits().domain())) {
      node.messages().issue(id, "Node " + route.node().name() + " " + news);
    }
  }
}
