package io.adamesh.node.internal.mesh;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.node.internal.core.TargetTable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds what keeps two networks from joining: a name or ID that both use. */
final class Conflicts {
  private final Map<Integer, NodeInfo> nodesById = new HashMap<>();
  private final Map<String, NodeInfo> nodesByName = new HashMap<>();
  private final Map<Integer, List<Hosted>> targets = new HashMap<>();

  private record Hosted(TargetInfo target, NodeInfo host) {}

  private Conflicts(Collection<Advert> ours) {
    for (Advert advert : ours) {
      nodesById.put(advert.node().id(), advert.node());
      nodesByName.put(advert.node().name(), advert.node());
      for (TargetInfo target : advert.offer().targets()) {
        targets
            .computeIfAbsent(target.id(), id -> new ArrayList<>())
            .add(new Hosted(target, advert.node()));
      }
    }
  }

  /** The first conflict between the nodes known here and those that a new neighbour knows. */
  static Optional<String> between(Collection<Advert> ours, List<Advert> theirs) {
    Conflicts known = new Conflicts(ours);
    return theirs.stream().flatMap(advert -> known.with(advert).stream()).findFirst();
  }

  /**
   * The conflict between two nodes that have one ID, unless they are one node. Another incarnation
   * may be a restart, but also a second node with a copy of the deck. If it is a restart, the way
   * to the old one is found dead within seconds.
   */
  static Optional<String> ofOneId(NodeInfo one, NodeInfo two) {
    if (one.equals(two)) {
      return Optional.empty();
    }
    return Optional.of(
        one.name().equals(two.name())
            ? "the network already has another node named "
                + one.name()
                + " with the ID "
                + one.id()
            : "nodes "
                + one.name()
                + " and "
                + two.name()
                + " both have the ID "
                + one.id()
                + "; give each its own ADARUN TARGETID");
  }

  private Optional<String> with(Advert other) {
    NodeInfo node = other.node();
    NodeInfo sameId = nodesById.get(node.id());
    if (sameId != null) {
      return ofOneId(sameId, node);
    }
    NodeInfo sameName = nodesByName.get(node.name());
    if (sameName != null) {
      return Optional.of(
          "the nodes with the IDs "
              + sameName.id()
              + " and "
              + node.id()
              + " are both named "
              + node.name());
    }
    return targets.getOrDefault(node.id(), List.of()).stream()
        .map(hosted -> isAlsoANode(hosted, node))
        .findFirst()
        .or(
            () ->
                other.offer().targets().stream()
                    .flatMap(target -> with(new Hosted(target, node)).stream())
                    .findFirst());
  }

  private Optional<String> with(Hosted theirs) {
    int id = theirs.target().id();
    return Optional.ofNullable(nodesById.get(id))
        .map(node -> isAlsoANode(theirs, node))
        .or(
            () ->
                targets.getOrDefault(id, List.of()).stream()
                    .filter(ours -> TargetTable.clash(ours.target(), theirs.target()))
                    .map(
                        ours ->
                            "target "
                                + id
                                + " is active on both "
                                + ours.host().name()
                                + " and "
                                + theirs.host().name())
                    .findFirst());
  }

  private static String isAlsoANode(Hosted hosted, NodeInfo node) {
    return "target "
        + node.id()
        + " of node "
        + hosted.host().name()
        + " has the ID of node "
        + node.name()
        + "; give that node another ADARUN TARGETID";
  }
}
