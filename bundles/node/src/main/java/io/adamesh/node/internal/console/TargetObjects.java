package io.adamesh.node.internal.console;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.Registration;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.Registry;
import io.adamesh.node.internal.core.Destination;
import io.adamesh.node.internal.core.TargetTable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Keeps a managed object for each target ID in the table. */
final class TargetObjects {
  private final TargetTable table;
  private final Registry registry;
  private final Map<Destination, Registration> published = new HashMap<>();

  TargetObjects(TargetTable table, Registry registry) {
    this.table = table;
    this.registry = registry;
  }

  synchronized void update() {
    // LOCAL targets may share an ID. The table lists this node's own first.
    Map<Integer, Destination> byId = new HashMap<>();
    table.all().forEach(destination -> byId.putIfAbsent(destination.info().id(), destination));
    Set<Destination> current = Set.copyOf(byId.values());
    for (Destination old : List.copyOf(published.keySet())) {
      if (!current.contains(old)) {
        requireNonNull(published.remove(old)).close();
      }
    }
    current.forEach(
        destination ->
            published.computeIfAbsent(destination, added -> registry.publish(describe(added))));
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
