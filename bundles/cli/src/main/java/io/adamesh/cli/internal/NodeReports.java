package io.adamesh.cli.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads the reports of a node's MBean through Jolokia, which every node has. */
record NodeReports(Http http, String authorization) {
  /** Longer than the node waits for a silent one on the way. */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  /** The rows, each by the names of its columns. */
  List<Map<String, String>> read(String name, String arguments) {
    Map<?, ?> answer =
        http.send(
            http.post(
                    "/hawtio/jolokia/",
                    PATIENCE,
                    Map.of(
                        "type",
                        "exec",
                        "mbean",
                        "adamesh:type=Node",
                        "operation",
                        "report" + name,
                        "arguments",
                        List.of(arguments)))
                .header("Authorization", authorization));
    if (!(answer.get("value") instanceof Map<?, ?> table)) {
      throw Refusal.failed("the node gives no report " + name + ": " + answer.get("error"));
    }
    List<?> columns = Json.listIn(table, "columns");
    List<Map<String, String>> rows = new ArrayList<>();
    for (Object row : Json.listIn(table, "rows")) {
      List<?> cells = (List<?>) row;
      rows.add(
          IntStream.range(0, columns.size())
              .boxed()
              .collect(
                  Collectors.toMap(
                      at -> String.valueOf(columns.get(at)), at -> String.valueOf(cells.get(at)))));
    }
    return rows;
  }
}
