package io.adamesh.node.internal.console;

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
  private final Map<Integer, Shown> shownById = new HashMap<>();

  private record Shown(Destination first, Registration object, Set<NodeInfo> hosts) {}

  TargetObjects(TargetTable table, Registry registry, Notices notices) {
    this.notices = notices;
    this.table = table;
    this.registry = registry;
  }

  synchronized void update(Set<Integer> ids) {
    ids.forEach(this::update);
  }

  private void update(int id) {
    List<Destination> now = table.withId(id);
    Set<NodeInfo> hosts = now.stream().map(Destination::host).collect(Collectors.toSet());
    Shown old = shownById.remove(id);
    Registration kept = null;
    if (old != null && !now.isEmpty() && old.first().equals(now.get(0))) {
      kept = old.object();
    } else if (old != null) {
      old.object().close();
    }
    if (!now.isEmpty()) {
      Registration object = kept != null ? kept : registry.publish(describe(now.get(0)));
      shownById.put(id, new Shown(now.get(0), object, hosts));
    }
    Set<NodeInfo> before = old == null ? Set.of() : old.hosts();
    tell(id, before, hosts, News.TARGET_INACTIVE, " IS NO LONGER ACTIVE ON NODE ");
    tell(id, hosts, before, News.TARGET_ACTIVE, " IS ACTIVE ON NODE ");
  }

  private void tell(int id, Set<NodeInfo> these, Set<NodeInfo> without, String type, String words) {
    for (NodeInfo host : these) {
      if (!without.contains(host)) {
        notices.send(
            new Notices.Notice(
                type,
                String.valueOf(id),
                Layout.format("TARGET %05d%s%s", id, words, host.name())));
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
