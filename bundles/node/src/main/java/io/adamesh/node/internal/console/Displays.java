package io.adamesh.node.internal.console;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.driver.Line;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Role;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.node.internal.core.Destination;
import io.adamesh.node.internal.core.NodeCore;
import io.adamesh.node.internal.diagnosis.Times;
import io.adamesh.node.internal.lines.WatchedLine;
import io.adamesh.node.internal.mesh.MeshCore;
import io.adamesh.node.internal.mesh.Route;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The DISPLAY commands. */
final class Displays {
  private static final int TARGETS_A_LINE = 7;

  private final NodeCore node;
  private final MeshCore mesh;
  private final NodeStatistics statistics;
  private final Supplier<List<BundleVersion>> modules;

  Displays(
      NodeCore node,
      MeshCore mesh,
      NodeStatistics statistics,
      Supplier<List<BundleVersion>> modules) {
    this.node = node;
    this.mesh = mesh;
    this.statistics = statistics;
    this.modules = modules;
  }

  List<OperatorCommand> commands() {
    return List.of(
        display(
            "Links",
            "[link]",
            "Lists the links and their states; with a name, their statistics too.",
            qualifier -> links(qualifier, state -> true)),
        display(
            "Alinks",
            "[link]",
            "Lists the links that are connected.",
            qualifier -> links(qualifier, Line.State::isConnected)),
        display("DRivers", "[driver]", "Lists the line drivers and their ports.", this::drivers),
        display(
            "Nodes",
            "[node]",
            "Lists the nodes and the best way to each; with a name, their targets too.",
            this::nodes),
        display("Paths", "[node]", "Lists each way to each node.", this::paths),
        display(
            "Targets",
            "[target]",
            "Lists the targets and the nodes that have them.",
            this::targets),
        display("Csci", "[name]", "Lists the named servers of all nodes.", this::servers),
        display(
            "Stats",
            "[ignored]",
            "Shows the node's statistics and buffer pools.",
            unused -> statistics.lines()),
        display("Zaps", "[name]", "Lists Adamesh's bundles and their versions.", this::modules),
        display(
            "Errors",
            "[target]",
            "Lists the latest failed calls, with their causes.",
            this::errors));
  }

  private static OperatorCommand display(
      String word, String arguments, String help, Function<Qualifier, List<String>> lines) {
    return OperatorCommand.net(
        "Display " + word,
        arguments,
        Role.VIEWER,
        help,
        text -> {
          List<String> found = lines.apply(Qualifier.of(text));
          return found.isEmpty()
              ? List.of("AMH0140I: NO " + word.toUpperCase(Locale.ROOT) + " TO SHOW")
              : found;
        });
  }

  private List<String> links(Qualifier qualifier, Predicate<Line.State> wanted) {
    List<String> lines = new ArrayList<>();
    for (WatchedLine link : node.lines().links()) {
      if (qualifier.matches(link.name()) && wanted.test(link.line().state())) {
        lines.add(LineReports.summary(link));
        if (qualifier.isGiven()) {
          link.statistics().stream().map(Layout::statistic).forEach(lines::add);
        }
      }
    }
    return lines;
  }

  private List<String> drivers(Qualifier qualifier) {
    return node.lines().drivers().stream()
        .filter(driver -> qualifier.matches(driver.name()))
        .map(LineReports::summary)
        .toList();
  }

  private List<String> nodes(Qualifier qualifier) {
    List<String> lines = new ArrayList<>();
    NodeInfo self = node.info();
    if (qualifier.matches(self)) {
      lines.add(Layout.format("NET0122I: NODE %s (%05d) LOCAL", self.name(), self.id()));
      addTargets(lines, qualifier, node.targets().local().stream().map(Destination::info).toList());
    }
    for (Route route : bestRoutes()) {
      if (qualifier.matches(route.node())) {
        lines.add(
            Layout.format(
                "NET0122I: NODE %s (%05d) DIST %06d VIA LINK %s",
                route.node().name(), route.node().id(), route.distance(), route.via().link()));
        addTargets(lines, qualifier, route.offer().targets());
      }
    }
    return lines;
  }

  private static void addTargets(
      List<String> lines, Qualifier qualifier, List<TargetInfo> targets) {
    for (int from = 0; qualifier.isGiven() && from < targets.size(); from += TARGETS_A_LINE) {
      lines.add(
          targets.subList(from, Math.min(targets.size(), from + TARGETS_A_LINE)).stream()
              .map(target -> Layout.format("%05d", target.id()))
              .collect(Collectors.joining(" ", "NET0123I: TARGETS: ", "")));
    }
  }

  private List<String> paths(Qualifier qualifier) {
    return routesByName()
        .filter(route -> qualifier.matches(route.node()))
        .map(
            route ->
                Layout.format(
                    "NET0122I: NODE %s (%05d) DIST %06d (%03d) VIA LINK %s",
                    route.node().name(),
                    route.node().id(),
                    route.distance(),
                    route.path().size(),
                    route.via().link()))
        .toList();
  }

  private List<String> targets(Qualifier qualifier) {
    record Row(int id, NodeInfo host, String line) {}
    Stream<Row> nodes =
        Stream.concat(Stream.of(node.info()), bestRoutes().stream().map(Route::node))
            .map(each -> new Row(each.id(), each, Layout.target(each.id(), 'C', each)));
    Stream<Row> others =
        node.targets().all().stream()
            .map(
                each ->
                    new Row(
                        each.info().id(), each.host(), Layout.target(each.info(), each.host())));
    return Stream.concat(nodes, others)
        .filter(row -> qualifier.matches(row.id()) || qualifier.matches(row.host().name()))
        .sorted(Comparator.comparingInt(Row::id))
        .map(Row::line)
        .toList();
  }

  private List<String> servers(Qualifier qualifier) {
    return Layout.joined(
        node.servers().stream()
            .filter(
                server ->
                    qualifier.matches(server.name().toUpperCase(Locale.ROOT))
                        || qualifier.matches(server.target()))
            .map(
                server ->
                    Layout.format(
                        "NETQ002I: Csi Server %s Act Targ(%05d) Srv(%05d)",
                        server.name(), server.target(), server.number()))
            .toList(),
        List.of("NETQ004I: Registered Servers Display Function Complete"));
  }

  private List<String> modules(Qualifier qualifier) {
    return modules.get().stream()
        .filter(module -> qualifier.matches(module.name().toUpperCase(Locale.ROOT)))
        .map(
            module ->
                Layout.format(
                    "NET0037I: %s (%s SM=%s) ZAP LEVEL 0000",
                    module.name(), module.date(), module.version()))
        .toList();
  }

  private List<String> errors(Qualifier qualifier) {
    return node.failures().recent().stream()
        .filter(entry -> qualifier.matches(entry.target()))
        .map(entry -> "AMH0144I: " + Times.of(entry.time()) + " " + entry.describe())
        .toList();
  }

  private List<Route> bestRoutes() {
    Set<Integer> listed = new HashSet<>();
    return routesByName().filter(route -> listed.add(route.node().id())).toList();
  }

  private Stream<Route> routesByName() {
    return mesh.routes().stream().sorted(Comparator.comparing(route -> route.node().name()));
  }
}
