package io.adamesh.node.internal.console;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.Registration;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.Notices;
import io.adamesh.api.operator.Registry;
import io.adamesh.node.internal.core.Destination;
import io.adamesh.node.internal.core.TargetTable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Keeps a managed object for each target ID in the table, and tells of those that come and go. */
final class TargetObjects {
  private final TargetTable table;
  private final Registry registry;
  private final Notices notices;
  private final Map<Destination, Registration> published = new HashMap<>();
  private Set<Place> active = Set.of();

  private record Place(int target, NodeInfo host) {}

  TargetObjects(TargetTable table, Registry registry, Notices notices) {
    this.notices = notices;
    this.table = table;
    this.registry = registry;
  }

  synchronized void update() {
    // LOCAL targets may share an ID. The table lists this node's own first.
    Map<Integer, Destination> byId = new HashMap<>();
    List<Destination> all = table.all();
    all.forEach(destination -> byId.putIfAbsent(destination.info().id(), destination));
    Set<Destination> current = Set.copyOf(byId.values());
    for (Destination old : List.copyOf(published.keySet())) {
      if (!current.contains(old)) {
        requireNonNull(published.remove(old)).close();
      }
    }
    current.forEach(
        destination ->
            published.computeIfAbsent(destination, added -> registry.publish(describe(added))));
    Set<Place> now =
        all.stream()
            .map(each -> new Place(each.info().id(), each.host()))
            .collect(Collectors.toSet());
    tell(active, now, News.TARGET_INACTIVE, " IS NO LONGER ACTIVE ON NODE ");
    tell(now, active, News.TARGET_ACTIVE, " IS ACTIVE ON NODE ");
    active = now;
  }

  private void tell(Set<Place> these, Set<Place> without, String type, String words) {
    for (Place place : these) {
      if (!without.contains(place)) {
        notices.send(
            new Notices.Notice(
                type,
                String.valueOf(place.target()),
                Layout.format("TARGET %05d%s%s", place.target(), words, place.host().name())));
      }
    }
  }

  private static ManagedObject describe(Destination destination) {
    Map<String, Attribute> attributes = new LinkedHashMap<>();
    Stream.concat(
            destination.target().attributes().stream(),
            Stream.of(
                Attribute.state(
                    "Node", "The node that has the target", () -> destination.host().name()),
                Attribute.counter(
                    "Calls", "Calls that this node handed to the target", destination::calls)))
        .forEach(attribute -> attributes.putIfAbsent(attribute.name(), attribute));
    return new ManagedObject(
        "Target",
        String.valueOf(destination.info().id()),
        List.copyOf(attributes.values()),
        List.of());
  }
}
