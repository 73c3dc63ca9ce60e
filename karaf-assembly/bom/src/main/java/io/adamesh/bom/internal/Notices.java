package io.adamesh.bom.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.cyclonedx.model.License;

/** The text for people: each work with its licence, the jars' own notices, and each licence. */
final class Notices {
  private static final String HEAD =
      """
      Other people's work in this distribution

      Adamesh runs on Apache Karaf, whose scripts and settings are in bin/ and etc/ (Apache-2.0).
      Section 1 names each jar, and below it what was merged into it. Where a work is offered under a
      choice of licences, the one named is the one under which it is passed on here. Section 2 has the
      licence and notice files of those jars, and section 3 the text of each licence.

      Adamesh has changed no work that is under the EPL, the CDDL or the MPL. The source of such a
      library is published in Maven Central, under the name and version given, as its "sources" jar.
      """;

  private final StringBuilder text = new StringBuilder(HEAD);
  private final Set<String> licences = new TreeSet<>();

  private Notices() {}

  static String of(List<ShippedJar> jars) throws IOException {
    Notices notices = new Notices();
    notices.listWorks(jars);
    notices.quoteFiles(jars);
    notices.quoteLicences();
    return notices.text.toString();
  }

  private void listWorks(List<ShippedJar> jars) {
    heading('=', List.of("1. Works"));
    for (ShippedJar jar : jars) {
      text.append(jar.place()).append('\n');
      list("  ", jar.part());
      jar.merged().forEach(part -> list("    ", part));
    }
  }

  private void list(String indent, Part part) {
    licences.addAll(part.licences());
    text.append(indent)
        .append(part.title())
        .append(": ")
        .append(String.join(" and ", part.licences()));
    text.append(part.remark().isEmpty() ? "" : ". " + part.remark()).append('\n');
  }

  /** A text that several jars have stands once. */
  private void quoteFiles(List<ShippedJar> jars) {
    heading('=', List.of("2. Licence and notice files"));
    Map<String, List<String>> placesByText = new LinkedHashMap<>();
    for (ShippedJar jar : jars) {
      jar.notices()
          .forEach(
              (name, content) ->
                  placesByText
                      .computeIfAbsent(content.replace("\r", "").strip(), any -> new ArrayList<>())
                      .add(jar.place() + "!/" + name));
    }
    placesByText.forEach(
        (content, places) -> {
          heading('-', places);
          text.append(content).append('\n');
        });
  }

  /** The CycloneDX library carries SPDX's texts. */
  private void quoteLicences() throws IOException {
    heading('=', List.of("3. Licences"));
    licences.remove(Register.PUBLIC_DOMAIN);
    for (String licence : licences) {
      heading('-', List.of(licence));
      try (InputStream content =
          License.class.getResourceAsStream("/licenses/" + licence + ".txt")) {
        text.append(new String(requireNonNull(content, licence).readAllBytes(), UTF_8));
      }
    }
  }

  private void heading(char stroke, Collection<String> lines) {
    String rule = String.valueOf(stroke).repeat(100);
    text.append("\n%s\n%s\n%s\n\n".formatted(rule, String.join("\n", lines), rule));
  }
}
