package io.adamesh.itests.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.itests.support.Program;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads a node's metrics, and holds them and the examples against Prometheus's own tool. */
final class Prometheus {
  private static final Path EXAMPLES =
      Path.of(System.getProperty("adamesh.root"), "examples", "monitoring");
  private static final Pattern NAME = Pattern.compile("adamesh_\\w+");

  private final String text;

  Prometheus(NodeProcess node) throws IOException, InterruptedException {
    HttpResponse<String> response = node.web.getAs("admin", NodeProcess.PASSWORD, "/metrics");
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    text = response.body();
  }

  /** The value of a series, which is 0 until it appears. */
  double value(String series) {
    return text.lines()
        .filter(line -> line.startsWith(series + " "))
        .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
        .sum();
  }

  Set<String> names() {
    return text.lines()
        .filter(line -> !line.startsWith("#"))
        .map(line -> line.split("[{ ]", 2)[0])
        .collect(Collectors.toSet());
  }

  void assertSound(Path folder) throws IOException, InterruptedException {
    Path file = Files.writeString(folder.resolve("metrics.txt"), text);
    assertPasses("sh", "-c", "promtool check metrics < \"$0\"", file.toString());
    assertThat(names()).allMatch(name -> name.startsWith("adamesh_"));
    assertThat(text).contains("\nadamesh_readings_left_out 0.0\n");
  }

  static void assertExamplesSound() throws IOException, InterruptedException {
    assertPasses("promtool", "check", "rules", EXAMPLES.resolve("alerts.yml").toString());
    assertPasses(
        "promtool",
        "check",
        "config",
        "--syntax-only",
        EXAMPLES.resolve("prometheus.yml").toString());
  }

  static List<String> namesIn(String example) throws IOException {
    return NAME.matcher(Files.readString(EXAMPLES.resolve(example)))
        .results()
        .map(MatchResult::group)
        .toList();
  }

  private static void assertPasses(String... command) throws IOException, InterruptedException {
    Program tool = Program.run(command);
    assertThat(tool.exitCode()).as(tool.output()).isZero();
  }
}
