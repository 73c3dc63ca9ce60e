package io.adamesh.itests.container;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.ProbeBuilder;
import org.ops4j.pax.exam.TestProbeBuilder;
import org.ops4j.pax.exam.junit.PaxExam;

/** A test that Pax Exam packs into a bundle, its probe, and runs inside a node. */
@RunWith(PaxExam.class)
public abstract class InKaraf {
  private static final String SOURCES = "itests/src/test/java/io/adamesh/itests";
  private static final List<String> PACKAGES = List.of("container", "process", "support");
  private static final Pattern IMPORT =
      Pattern.compile("(?m)^import (?:static )?(?!java\\.|io\\.adamesh\\.itests)([a-z0-9.]+)\\.");

  /**
   * Left alone, a probe imports each package at its first use. Felix can fail such an import while
   * another thread resolves, so the probe is wired before it starts.
   */
  @ProbeBuilder
  public TestProbeBuilder withImports(TestProbeBuilder probe) throws IOException {
    Set<String> imported = new TreeSet<>();
    for (String name : PACKAGES) {
      try (var files = Files.list(Path.of(System.getProperty("adamesh.root"), SOURCES, name))) {
        for (Path file : files.toList()) {
          IMPORT.matcher(Files.readString(file)).results().forEach(at -> imported.add(at.group(1)));
        }
      }
    }
    // Some are used only outside the node.
    return probe.setHeader(
        "Import-Package",
        imported.stream()
            .map(name -> name + ";resolution:=optional")
            .collect(Collectors.joining(",")));
  }
}
