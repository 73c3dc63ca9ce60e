package io.adamesh.node.internal.console;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.Text;
import io.adamesh.api.driver.Link;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Role;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.node.internal.core.Destination;
import io.adamesh.node.internal.core.NodeCore;
import io.adamesh.node.internal.mesh.MeshCore;
import io.adamesh.node.internal.mesh.Route;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The DISPLAY commands. */
final class Displays {
  private static final int TARGETS_A_LINE = 7;
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss.SSS", Locale.ROOT)
          .withZone(ZoneId.systemDefault());

  private final NodeCore node;
  private final MeshCore mesh;
  private final List<Attribute> statistics;

  Displays(NodeCore node, MeshCore mesh, List<Attribute> statistics) {
    this.node = node;
    this.mesh = mesh;
    this.statistics = statistics;
  }

  List<OperatorCommand> commands() {
    return List.of(
        display(
            "Links",
            "[name|prefix*]",
            "Lists the links and their states.",
            qualifier -> links(qualifier, link -> true)),
        display(
            "Alinks",
            "[name|prefix*]",
            "Lists the links that are connected.",
            qualifier -> links(qualifier, link -> link.state() == Link.State.ACTIVE)),
        display(
            "Nodes",
            "[name|prefix*]",
            "Lists the nodes and the best way to each; with a name, their targets too.",
            this::nodes),
        display("Paths", "[name|prefix*]", "Lists each way to each node.", this::paths),
        display(
            "Targets", "[id]", "Lists the targets and the nodes that have them.", this::targets),
        display("Stats", "[ignored]", "Shows the node's statistics.", unused -> stats()),
        display(
            "Errors",
            "[id]",
            "Lists the latest calls that the network failed, with their causes.",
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
              : found.stream().map(Text::printable).toList();
        });
  }

  private List<String> links(Qualifier qualifier, Predicate<Link> wanted) {
    List<String> lines = new ArrayList<>();
    for (Link link : node.links().all()) {
      if (qualifier.matches(link.name()) && wanted.test(link)) {
        lines.add(
            format(
                    "AMH0141I: LINK %s (%s) %s %s",
                    link.name(), link.driver(), link.state(), link.detail())
                .strip());
        if (qualifier.isGiven()) {
          link.attributes().stream()
              .filter(each -> each.kind() != Attribute.Kind.PARAMETER)
              .map(Displays::statistic)
              .forEach(lines::add);
        }
      }
    }
    return lines;
  }

  private List<String> nodes(Qualifier qualifier) {
    List<String> lines = new ArrayList<>();
    NodeInfo self = node.info();
    if (qualifier.matches(self)) {
      lines.add(format("NET0122I: NODE %s (%05d) LOCAL", self.name(), self.id()));
      addTargets(lines, qualifier, node.targets().local().stream().map(Destination::info).toList());
    }
    for (Route route : bestRoutes()) {
      if (qualifier.matches(route.node())) {
        lines.add(
            format(
                "NET0122I: NODE %s (%05d) DIST %06d VIA LINK %s",
                route.node().name(), route.node().id(), route.distance(), route.via().link()));
        addTargets(lines, qualifier, route.targets());
      }
    }
    return lines;
  }

  private static void addTargets(
      List<String> lines, Qualifier qualifier, List<TargetInfo> targets) {
    for (int from = 0; qualifier.isGiven() && from < targets.size(); from += TARGETS_A_LINE) {
      lines.add(
          targets.subList(from, Math.min(targets.size(), from + TARGETS_A_LINE)).stream()
              .map(target -> format("%05d", target.id()))
              .collect(Collectors.joining(" ", "NET0123I: TARGETS: ", "")));
    }
  }

  private List<String> paths(Qualifier qualifier) {
    return routesByName()
        .filter(route -> qualifier.matches(route.node()))
        .map(
            route ->
                format(
                    "NET0122I: NODE %s (%05d) DIST %06d (%03d) VIA LINK %s",
                    route.node().name(),
                    route.node().id(),
                    route.distance(),
                    route.path().size(),
                    route.via().link()))
        .toList();
  }

  private List<String> targets(Qualifier qualifier) {
    record Row(int id, char kind, NodeInfo host) {}
    Stream<Row> nodes =
        Stream.concat(Stream.of(node.info()), bestRoutes().stream().map(Route::node))
            .map(each -> new Row(each.id(), 'C', each));
    Stream<Row> databases =
        node.targets().all().stream()
            .map(each -> new Row(each.info().id(), each.info().local() ? 'L' : 'I', each.host()));
    return Stream.concat(nodes, databases)
        .filter(row -> qualifier.matches(row.id()) || qualifier.matches(row.host().name()))
        .sorted(Comparator.comparingInt(Row::id))
        .map(
            row ->
                format(
                    "NET0124I: TARGET %05d (%c-N) ACTIVE ON NODE %s",
                    row.id(), row.kind(), row.host().name()))
        .toList();
  }

  private List<String> stats() {
    return Stream.concat(
            Stream.of("AMH0142I: STATISTICS OF NODE " + node.info().name()),
            statistics.stream().map(Displays::statistic))
        .toList();
  }

  private List<String> errors(Qualifier qualifier) {
    return node.failures().recent().stream()
        .filter(entry -> qualifier.matches(entry.target()))
        .map(entry -> "AMH0144I: " + TIME.format(entry.time()) + " " + entry.describe())
        .toList();
  }

  private static String statistic(Attribute attribute) {
    return format(
        "AMH0143I:   %-18s %12s  %s", attribute.name(), attribute.reader().get(), attribute.help());
  }

  private List<Route> bestRoutes() {
    Set<Integer> listed = new HashSet<>();
    return routesByName().filter(route -> listed.add(route.node().id())).toList();
  }

  private Stream<Route> routesByName() {
    return mesh.routes().stream().sorted(Comparator.comparing(route -> route.node().name()));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency at run time.
  private static String format(String layout, Object... values) {
    return String.format(Locale.ROOT, layout, values);
  }
}
