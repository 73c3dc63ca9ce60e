package io.adamesh.bom.internal;

import com.github.packageurl.PackageURL;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** What a jar does not reliably say of itself: its licence, and code in it that left no trace. */
final class Register {
  static final String PUBLIC_DOMAIN = "LicenseRef-public-domain";

  /** Those under which an unchanged binary may be shipped with an Apache-2.0 product. */
  private static final Set<String> FITTING =
      Set.of(
          "Apache-2.0",
          "MIT",
          "ISC",
          "0BSD",
          "BSD-2-Clause",
          "BSD-3-Clause",
          "blessing",
          PUBLIC_DOMAIN,
          "EPL-1.0",
          "EPL-2.0",
          "CDDL-1.1",
          "MPL-2.0",
          "OFL-1.1",
          "CC-BY-4.0");

  private final Path licencesFile;
  private final Path contentsFile;
  private final Map<String, Row> byGroup = new HashMap<>();
  private final Map<PackageURL, List<Part>> contents = new HashMap<>();
  private final Set<PackageURL> unmet;

  private record Row(String subject, String licences, String remark) {}

  Register(Path folder) throws IOException {
    licencesFile = folder.resolve("licences.txt");
    contentsFile = folder.resolve("contents.txt");
    rowsOf(licencesFile).forEach(row -> byGroup.put(row.subject(), row));
    List<Part> section = new ArrayList<>();
    for (Row row : rowsOf(contentsFile)) {
      if (row.subject().startsWith("in ")) {
        section = new ArrayList<>();
        contents.put(Part.idOf(row.subject().substring("in ".length())), section);
      } else {
        section.add(licensed(Part.idOf(row.subject()), row.licences(), row.remark()));
      }
    }
    unmet = new HashSet<>(contents.keySet());
  }

  /** A part whose licences, joined by AND, must fit. */
  static Part licensed(PackageURL id, String licences, String remark) {
    List<String> all = List.of(licences.split(" AND ", -1));
    if (!FITTING.containsAll(all)) {
      throw new IllegalArgumentException(
          "%s has the licence '%s', and only these may be shipped: %s"
              .formatted(id, licences, new TreeSet<>(FITTING)));
    }
    return new Part(id, all, remark);
  }

  /** A Maven artifact, by its own row, or that of its group or of the nearest group above that. */
  Part artifact(PackageURL id) {
    for (String name = id.getNamespace() + ":" + id.getName();
        !name.isEmpty();
        name = name.replaceFirst(":.*|(^|\\.)[^.:]*$", "")) {
      Row row = byGroup.get(name);
      if (row != null) {
        return licensed(id, row.licences(), row.remark());
      }
    }
    throw new IllegalArgumentException(
        "%s is shipped. Look up its licence, and add its group to %s".formatted(id, licencesFile));
  }

  List<Part> hiddenIn(Part part) {
    unmet.remove(part.id());
    return contents.getOrDefault(part.id(), List.of());
  }

  /** A new version of a library may have other code in it, so its section must be gone over. */
  void checkEachSectionWasMet() {
    if (!unmet.isEmpty()) {
      throw new IllegalArgumentException(
          "%s tells what is in %s, which is not shipped. Bring that section up to date"
              .formatted(contentsFile, unmet));
    }
  }

  private static List<Row> rowsOf(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(line -> (line + "||").split("\\|", -1))
        .map(cells -> new Row(cells[0].strip(), cells[1].strip(), cells[2].strip()))
        .toList();
  }
}
