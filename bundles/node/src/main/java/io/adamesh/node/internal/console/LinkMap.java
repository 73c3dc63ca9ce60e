package io.adamesh.node.internal.console;

import io.adamesh.api.driver.Line;
import io.adamesh.api.driver.WireText;
import io.adamesh.api.operator.Report;
import io.adamesh.node.internal.core.NodeCore;
import io.adamesh.node.internal.lines.WatchedLine;
import io.adamesh.node.internal.mesh.MeshCore;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The links of every node that can be reached, which each node is asked for. */
final class LinkMap {
  private static final String SERVICE = "adamesh.links";

  /** A node that is silent, or of a version without the service, is left out. */
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  /** So that an answer stays far below the limit of a service's. */
  private static final int MOST_LINKS = 2000;

  private static final List<String> COLUMNS =
      List.of("Node", "Link", "Driver", "Partner", "State", "Messages", "Bytes");

  private final NodeCore node;
  private final MeshCore mesh;

  /**
   * Whom each link was last seen to lead to, so that one which is down keeps its place on a map.
   */
  private final Map<String, String> partners = new HashMap<>();

  LinkMap(NodeCore node, MeshCore mesh) {
    this.node = node;
    this.mesh = mesh;
    mesh.serve(SERVICE, (from, nothing) -> CompletableFuture.completedFuture(ownLinks()));
  }

  /** The sum of a line's two counters whose names begin so. */
  static long bothWays(WatchedLine line, String counters) {
    return line.statistics().stream()
        .filter(
            each ->
                each.name().equals(counters + "Sent") || each.name().equals(counters + "Received"))
        .mapToLong(each -> (Long) each.reader().get())
        .sum();
  }

  Report report() {
    return Report.of(
        "Map",
        "Lists the links of all nodes, with the node that each leads to or last did.",
        COLUMNS,
        this::rows);
  }

  private Stream<List<String>> rows() {
    List<CompletableFuture<List<List<String>>>> answers =
        Stream.concat(
                Stream.of(node.info().id()), mesh.routes().stream().map(route -> route.node().id()))
            .distinct()
            .map(
                id ->
                    mesh.request(id, SERVICE, new byte[0], PATIENCE)
                        .thenApply(LinkMap::read)
                        .exceptionally(silent -> List.of()))
            .toList();
    return answers.stream().flatMap(answer -> Answers.await(answer).stream());
  }

  private synchronized byte[] ownLinks() {
    List<WatchedLine> links = node.lines().links();
    partners.keySet().retainAll(links.stream().map(WatchedLine::name).collect(Collectors.toSet()));
    mesh.routes().forEach(route -> partners.put(route.via().link(), route.via().node().name()));
    ByteBuf out = Unpooled.buffer();
    links.stream()
        .filter(link -> link.line().state() != Line.State.MODEL)
        .limit(MOST_LINKS)
        .flatMap(
            link ->
                Stream.of(
                    node.info().name(),
                    link.name(),
                    link.driver(),
                    partners.getOrDefault(link.name(), ""),
                    link.line().state(),
                    bothWays(link, "Messages"),
                    bothWays(link, "Bytes")))
        .forEach(cell -> WireText.write(out, cell.toString()));
    return ByteBufUtil.getBytes(out);
  }

  private static List<List<String>> read(byte[] answer) {
    ByteBuf in = Unpooled.wrappedBuffer(answer);
    List<List<String>> rows = new ArrayList<>();
    while (in.isReadable()) {
      rows.add(COLUMNS.stream().map(column -> WireText.read(in)).toList());
    }
    return rows;
  }
}
