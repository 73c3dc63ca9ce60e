package io.adamesh.node.internal.mesh;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.node.internal.core.TargetTable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds what keeps two networks from joining: a name or ID that both use. */
final class Conflicts {
  private Conflicts() {}

  /**
   * The first conflict between the nodes known here and those that a new neighbour knows.
   *
   * @param ours starts with this node
   */
  static Optional<String> between(List<Advert> ours, List<Advert> theirs) {
    for (Advert mine : ours) {
      for (Advert other : theirs) {
        Optional<String> conflict = between(mine, other);
        if (conflict.isPresent()) {
          return conflict;
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<String> between(Advert mine, Advert other) {
    NodeInfo one = mine.node();
    NodeInfo two = other.node();
    if (one.id() == two.id()) {
      // The same name and ID is the same node, perhaps restarted.
      return one.name().equals(two.name())
          ? Optional.empty()
          : Optional.of(
              "nodes "
                  + one.name()
                  + " and "
                  + two.name()
                  + " both have the ID "
                  + one.id()
                  + "; give each its own ADARUN TARGETID");
    }
    if (one.name().equals(two.name())) {
      return Optional.of(
          "the nodes with the IDs "
              + one.id()
              + " and "
              + two.id()
              + " are both named "
              + one.name());
    }
    Map<Integer, TargetInfo> targets =
        mine.targets().stream()
            .collect(Collectors.toMap(TargetInfo::id, target -> target, (first, second) -> first));
    return other.targets().stream()
        .filter(
            target ->
                targets.containsKey(target.id())
                    && TargetTable.clash(target, requireNonNull(targets.get(target.id()))))
        .findFirst()
        .map(
            target ->
                "target "
                    + target.id()
                    + " is active on both "
                    + one.name()
                    + " and "
                    + two.name());
  }
}
