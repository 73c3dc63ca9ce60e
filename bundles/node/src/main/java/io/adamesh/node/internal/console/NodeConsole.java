package io.adamesh.node.internal.console;

import io.adamesh.api.Text;
import io.adamesh.api.driver.Link;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Registry;
import io.adamesh.node.internal.NodeRuntime;
import io.adamesh.node.internal.core.NodeCore;
import io.adamesh.node.internal.core.Statistic;
import java.util.ArrayList;
import java.util.List;

/** Declares the node's commands, parameters and statistics, and those of its links and targets. */
public final class NodeConsole {
  private NodeConsole() {}

  /**
   * Has links and targets published as they come and go.
   *
   * @param end ends the process, and returns at once
   * @return the node's own managed object
   */
  public static ManagedObject start(NodeRuntime runtime, Registry registry, Runnable end) {
    NodeCore node = runtime.core();
    node.links().publishWith(link -> registry.publish(describe(link)));
    node.targets().watch(new TargetObjects(node.targets(), registry)::update);

    List<Attribute> statistics = statistics(node);
    List<Attribute> attributes = new ArrayList<>(runtime.settings().attributes());
    attributes.add(Attribute.state("Name", "The node's name", () -> node.info().name()));
    attributes.add(
        Attribute.state(
            "Transport", "How sockets are driven: epoll or nio", runtime.network()::transport));
    attributes.addAll(statistics);

    List<OperatorCommand> commands =
        new ArrayList<>(new Displays(node, runtime.mesh(), statistics).commands());
    commands.addAll(new Actions(node, runtime.mesh(), end).commands());
    return new ManagedObject("Node", null, attributes, commands);
  }

  private static List<Attribute> statistics(NodeCore node) {
    List<Attribute> all = new ArrayList<>();
    all.add(
        Attribute.gauge(
            "Sessions", "Open sessions, with those of other nodes' clients", node::sessionCount));
    all.add(
        Attribute.gauge(
            "CallsRunning",
            "Calls from this node's clients that await a reply",
            node.admission()::running));
    all.add(
        Attribute.gauge(
            "CallsRunningMost",
            "The most that did at once; compare it with NC",
            node.admission()::mostRunning));
    for (Statistic statistic : Statistic.values()) {
      all.add(
          Attribute.counter(
              statistic.label(), statistic.help(), () -> node.statistics().get(statistic)));
    }
    return all;
  }

  private static ManagedObject describe(Link link) {
    List<Attribute> attributes = new ArrayList<>(link.attributes());
    attributes.add(Attribute.state("Driver", "The link's driver", link::driver));
    attributes.add(
        Attribute.state("State", "OPEN, CONNECTING or ACTIVE", () -> link.state().name()));
    attributes.add(
        Attribute.state(
            "Detail",
            "Who is at the other end, or why nobody is",
            () -> Text.printable(link.detail())));
    return new ManagedObject("Link", link.name(), attributes, List.of());
  }
}
