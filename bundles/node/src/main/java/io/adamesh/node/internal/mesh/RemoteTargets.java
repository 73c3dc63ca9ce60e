package io.adamesh.node.internal.mesh;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.call.Session;
import io.adamesh.api.targets.Conversation;
import io.adamesh.api.targets.Server;
import io.adamesh.api.targets.Target;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.node.internal.core.Destination;
import io.adamesh.node.internal.core.NodeCore;
import io.adamesh.node.internal.core.TargetTable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Enters the targets of other nodes in this node's table. It runs on the control loop. */
final class RemoteTargets {
  private final NodeCore node;
  private final List<Outbound> outbound;

  /** Kept from one change of routes to the next, with their counts. */
  private Map<RemoteTarget, Destination> entered = Map.of();

  private Set<Integer> doubled = Set.of();

  RemoteTargets(NodeCore node, List<Outbound> outbound) {
    this.node = node;
    this.outbound = outbound;
  }

  void update(Collection<Route> reachable, List<Route> awaited) {
    Map<RemoteTarget, Destination> now = new HashMap<>();
    Map<Integer, List<Destination>> active = new HashMap<>();
    Map<Integer, Destination> waitedFor = new HashMap<>();
    Map<Integer, String> taken = new HashMap<>();
    List<Server> servers = new ArrayList<>();
    for (Route route : reachable) {
      taken.put(route.node().id(), "the ID of node " + route.node().name());
      for (TargetInfo target : route.offer().targets()) {
        if (!target.local()) {
          taken.put(target.id(), "already active on node " + route.node().name());
        }
      }
      if (isSeen(route)) {
        servers.addAll(route.offer().servers());
        for (Destination each : destinations(route, now)) {
          active.computeIfAbsent(each.info().id(), id -> new ArrayList<>()).add(each);
        }
      }
    }
    awaited.stream()
        .filter(this::isSeen)
        .flatMap(route -> destinations(route, now).stream())
        .filter(each -> !each.info().local())
        .forEach(each -> waitedFor.put(each.info().id(), each));
    entered = now;
    node.targets().setOthers(new TargetTable.Others(active, waitedFor, servers, taken));
    warnOfDoubles(active);
  }

  /** Two nodes can start a target at the same moment, before either has heard of the other's. */
  private void warnOfDoubles(Map<Integer, List<Destination>> active) {
    Set<Integer> now = new HashSet<>();
    active.forEach(
        (id, remote) -> {
          Destination own = node.targets().find(id, /* fromPeer= */ false);
          List<Destination> all = new ArrayList<>(remote);
          if (own != null && own.isHere()) {
            all.add(own);
          }
          if (all.size() > 1
              && !all.stream().allMatch(each -> each.info().local())
              && now.add(id)
              && !doubled.contains(id)) {
            node.messages()
                .issue(
                    "NET0108E",
                    "Duplicate name or ID: target "
                        + id
                        + " is active on both "
                        + all.stream()
                            .map(each -> each.host().name())
                            .collect(Collectors.joining(" and ")));
          }
        });
    doubled = now;
  }

  private boolean isSeen(Route route) {
    return route.offer().isSeenFrom(node.limits().domain());
  }

  private List<Destination> destinations(Route route, Map<RemoteTarget, Destination> now) {
    List<Destination> found = new ArrayList<>();
    for (TargetInfo info : route.offer().targets()) {
      RemoteTarget target = new RemoteTarget(info, route.node(), outbound);
      Destination destination =
          Objects.requireNonNullElseGet(
              entered.get(target), () -> new Destination(target, route.node(), /* here= */ false));
      now.put(target, destination);
      found.add(destination);
    }
    return found;
  }

  private record RemoteTarget(TargetInfo info, NodeInfo host, List<Outbound> outbound)
      implements Target {
    @Override
    public Conversation open(Session session, Runnable onLost) {
      return outbound.get(session.loop().index()).open(host, session, onLost);
    }
  }
}
