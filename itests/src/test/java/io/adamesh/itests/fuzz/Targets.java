package io.adamesh.itests.fuzz;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the targets among the compiled tests. */
final class Targets {
  private static final String SUFFIX = "Fuzz.class";

  private Targets() {}

  /** The names of their classes, by the names of the targets, such as {@code Deck}. */
  static SortedMap<String, String> all() throws IOException, URISyntaxException {
    Path root = Path.of(Targets.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (Stream<Path> files = Files.walk(root)) {
      return new TreeMap<>(
          files
              .filter(file -> file.toString().endsWith(SUFFIX))
              .collect(
                  Collectors.toMap(
                      file -> file.getFileName().toString().replace(SUFFIX, ""),
                      file ->
                          root.relativize(file)
                              .toString()
                              .replace(".class", "")
                              .replace(File.separatorChar, '.'))));
    }
  }
}
