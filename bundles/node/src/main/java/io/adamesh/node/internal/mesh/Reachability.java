package io.adamesh.node.internal.mesh;

import io.adamesh.api.Loop;
import io.adamesh.api.NodeInfo;
import io.adamesh.api.Registration;
import io.adamesh.node.internal.core.NodeCore;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * Decides when another node is lost: at once if it has restarted, and otherwise when no path to it
 * has come back within GRACE. It runs on the control loop.
 */
final class Reachability {
  private final NodeCore node;
  private final Loop loop;
  private final Listener listener;
  private final Map<Integer, NodeInfo> known = new TreeMap<>();
  private final Map<Integer, Registration> inGrace = new HashMap<>();

  /** Learns that conversations with a node cannot go on. */
  interface Listener {
    /** {@code restarted} says that this incarnation will never be heard from again. */
    void onLost(NodeInfo lost, boolean restarted, String cause);
  }

  Reachability(NodeCore node, Loop loop, Listener listener) {
    this.node = node;
    this.loop = loop;
    this.listener = listener;
  }

  void update(Map<Integer, Route> routes) {
    routes.values().forEach(this::onReachable);
    for (NodeInfo other : known.values()) {
      if (!routes.containsKey(other.id()) && !inGrace.containsKey(other.id())) {
        Duration grace = node.limits().grace();
        node.messages().issue("AMH0121W", "Node " + other.name() + " cannot be reached");
        String cause =
            "no path to node " + other.name() + " came back within GRACE=" + grace.toSeconds();
        inGrace.put(
            other.id(),
            loop.schedule(grace, () -> listener.onLost(other, /* restarted= */ false, cause)));
      }
    }
  }

  private void onReachable(Route route) {
    NodeInfo now = route.node();
    NodeInfo before = known.put(now.id(), now);
    Registration timer = inGrace.remove(now.id());
    if (timer != null) {
      timer.close();
    }
    if (timer != null || !now.equals(before)) {
      node.messages()
          .issue(
              "AMH0120I",
              "Node "
                  + now.name()
                  + " ("
                  + now.id()
                  + ") is reached via link "
                  + route.via().link());
    }
    if (before != null && !before.equals(now)) {
      // An incarnation that went down may be stale news, so the one before it could still be alive.
      listener.onLost(
          before,
          now.incarnation() > before.incarnation(),
          "node " + before.name() + " was restarted");
    }
  }
}
