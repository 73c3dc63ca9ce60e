package io.adamesh.cli.internal;

import io.adamesh.api.call.Message;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What the client's node knows of the way to a database, as lines for ping to print. */
record PingWay(NodeReports reports, int dbid, int file) {
  /**
   * The steps at each node. With a name, it first makes sure that this is the node that answers.
   */
  List<String> steps(Optional<String> expectedNode) {
    List<Map<String, String>> rows = reports.read("Way", dbid + (file == 0 ? "" : "." + file));
    String first = rows.stream().findFirst().map(row -> row.get("Node")).orElse("");
    if (expectedNode.filter(name -> !name.equals(first)).isPresent()) {
      throw Refusal.failed(
          "the HTTP port is that of node " + first + "; set ADAMESH_HTTP_PORT, or give --http");
    }
    List<String> lines = new ArrayList<>();
    // The hop 0 is no node, but the reason why no more is known.
    Set<String> named = new HashSet<>(Set.of("0"));
    for (Map<String, String> row : rows) {
      if (named.add(row.getOrDefault("Hop", "0"))) {
        lines.add(
            "Hop "
                + row.get("Hop")
                + ": node "
                + row.get("Node")
                + ", "
                + PingCommand.millis(
                    Duration.of(
                        Long.parseLong(row.getOrDefault("Microseconds", "0")), ChronoUnit.MICROS)));
      }
      lines.add("    " + row.get("Step"));
    }
    return lines;
  }

  /** The cause that the node noted when it last gave this response for the database. */
  Optional<String> cause(Message reply) {
    List<String> wanted =
        Stream.of(dbid, reply.response(), reply.subcode()).map(String::valueOf).toList();
    return reports.read("Errors", "").stream()
        .filter(
            row -> Stream.of("Target", "Response", "Subcode").map(row::get).toList().equals(wanted))
        .findFirst()
        .map(row -> "Cause: " + row.get("Cause"));
  }

  /** The links between nodes that carry nothing, on any node that can be reached. */
  List<String> linksDown(String ownNode) {
    Map<String, String> details = new HashMap<>();
    reports
        .read("Links", "")
        .forEach(row -> details.put(ownNode + " " + row.get("Link"), " " + row.get("Detail")));
    return reports.read("Map", "").stream()
        .filter(row -> !"ACTIVE".equals(row.get("State")))
        .filter(
            row ->
                !"".equals(row.get("Partner"))
                    || "TCPI".equals(row.get("Driver"))
                    || "CONNECTING".equals(row.get("State")))
        .map(
            row ->
                "Down: link "
                    + row.get("Link")
                    + " of node "
                    + row.get("Node")
                    + ("".equals(row.get("Partner")) ? "" : " to node " + row.get("Partner"))
                    + " is "
                    + row.get("State")
                    + details.getOrDefault(row.get("Node") + " " + row.get("Link"), ""))
        .toList();
  }

  String ownNode() {
    return reports.read("Nodes", "").stream().findFirst().map(row -> row.get("Node")).orElse("");
  }
}
