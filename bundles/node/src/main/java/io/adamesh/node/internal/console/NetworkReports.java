package io.adamesh.node.internal.console;

import io.adamesh.api.driver.Driver;
import io.adamesh.api.operator.Report;
import io.adamesh.node.internal.core.FailureLog;
import io.adamesh.node.internal.core.NodeCore;
import io.adamesh.node.internal.lines.WatchedLine;
import io.adamesh.node.internal.mesh.MeshCore;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What the node knows of the network, as tables. */
final class NetworkReports {
  private final NodeCore node;
  private final MeshCore mesh;

  NetworkReports(NodeCore node, MeshCore mesh) {
    this.node = node;
    this.mesh = mesh;
  }

  List<Report> reports() {
    return List.of(
        Report.of(
            "Nodes",
            "Lists this node, and the best way to each other.",
            List.of("Node", "ID", "Distance", "Hops", "Link"),
            this::nodes),
        Report.of(
            "Targets",
            "Lists the targets, with the calls that this node has handed to each.",
            List.of("Target", "Node", "Database", "Local", "Secured", "Prepares", "Calls"),
            this::targets),
        Report.of(
            "Links",
            "Lists this node's links.",
            List.of("Link", "Driver", "State", "Messages", "Bytes", "Detail"),
            () -> lines(node.lines().links())),
        Report.of(
            "Drivers",
            "Lists this node's line drivers.",
            List.of("Driver", "Symbol", "State", "Messages", "Bytes", "Detail"),
            () -> lines(node.lines().drivers())),
        Report.of(
            "Errors",
            "Lists the latest failed calls, newest first.",
            List.of(
                "Time",
                "Target",
                "Response",
                "Subcode",
                "User",
                "Host",
                "Address",
                "Link",
                "Cause"),
            this::errors),
        new LinkMap(node, mesh).report());
  }

  private Stream<List<?>> nodes() {
    Set<Integer> listed = new HashSet<>();
    Stream<List<?>> others =
        mesh.routes().stream()
            .sorted(Comparator.comparing(route -> route.node().name()))
            .filter(route -> listed.add(route.node().id()))
            .map(
                route ->
                    List.of(
                        route.node().name(),
                        route.node().id(),
                        route.distance(),
                        route.path().size(),
                        route.via().link()));
    return Stream.concat(
        Stream.<List<?>>of(List.of(node.info().name(), node.info().id(), 0, 0, "")), others);
  }

  private Stream<List<?>> targets() {
    return node.targets().all().stream()
        .sorted(Comparator.comparingInt(each -> each.info().id()))
        .map(
            each ->
                List.of(
                    each.info().id(),
                    each.host().name(),
                    each.info().database(),
                    each.info().local(),
                    each.info().secured(),
                    each.info().prepares(),
                    each.calls()));
  }

  private static Stream<List<?>> lines(List<WatchedLine> lines) {
    return lines.stream()
        .map(
            each ->
                List.of(
                    each.name(),
                    each.line() instanceof Driver driver ? driver.ownSymbol() : each.driver(),
                    each.line().state(),
                    LinkMap.bothWays(each, "Messages"),
                    LinkMap.bothWays(each, "Bytes"),
                    each.line().detail()));
  }

  private Stream<List<?>> errors() {
    List<FailureLog.Entry> entries = new ArrayList<>(node.failures().recent());
    Collections.reverse(entries);
    return entries.stream()
        .map(
            entry ->
                List.of(
                    entry.time(),
                    Integer.toUnsignedLong(entry.target()),
                    entry.failure().response(),
                    entry.failure().subcode(),
                    entry.caller().identity().user(),
                    entry.caller().identity().node(),
                    entry.caller().address(),
                    entry.caller().link(),
                    entry.failure().cause()));
  }
}
