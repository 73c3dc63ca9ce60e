package io.adamesh.itests.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A line of a bundle's messages.txt: {@code ID | meaning | what to do}. */
record Explanation(String id, String meaning, String remedy) {
  static List<Explanation> inBundles() throws IOException {
    List<Explanation> all = new ArrayList<>();
    for (Path file : Project.files("glob:bundles/*/messages.txt")) {
      for (String line : Files.readAllLines(file)) {
        if (!line.isBlank()) {
          String[] parts = line.split(" \\| ", -1);
          if (parts.length < 2 || parts.length > 3) {
            throw new AssertionError(
                file + ": expected ID | meaning | what to do, but got " + line);
          }
          all.add(new Explanation(parts[0], parts[1], parts.length > 2 ? parts[2] : ""));
        }
      }
    }
    return all;
  }

  boolean isWarningOrError() {
    return id.matches(".*[WES]");
  }
}
