package io.adamesh.node.internal.console;

import io.adamesh.api.operator.Attribute;
import io.adamesh.node.internal.core.NodeCore;
import io.adamesh.node.internal.core.Statistic;
import java.util.ArrayList;
import java.util.List;

/** The statistics of the node as a whole. */
final class NodeStatistics {
  private final NodeCore node;
  private final List<Attribute> attributes = new ArrayList<>();
  private final BufferPools pools = new BufferPools();

  NodeStatistics(NodeCore node) {
    this.node = node;
    attributes.add(
        Attribute.gauge(
            "Sessions", "Open sessions, with those of other nodes' clients", node::sessionCount));
    attributes.add(
        Attribute.gauge(
            "CallsRunning",
            "Calls from this node's clients that await a reply",
            node.admission()::running));
    attributes.add(
        Attribute.gauge(
            "CallsRunningMost",
            "The most that did at once; compare it with NC",
            node.admission()::mostRunning));
    for (Statistic statistic : Statistic.values()) {
      attributes.add(
          Attribute.counter(
              statistic.label(), statistic.help(), () -> node.statistics().get(statistic)));
    }
  }

  List<Attribute> attributes() {
    return attributes;
  }

  List<String> counts() {
    return Layout.joined(
        List.of("AMH0142I: STATISTICS OF NODE " + node.info().name()),
        attributes.stream().map(Layout::statistic).toList());
  }

  List<String> pools() {
    return pools.lines();
  }

  List<String> lines() {
    return Layout.joined(counts(), pools());
  }
}
