package io.adamesh.itests.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jolokia.json.JSONObject;
import org.jolokia.json.parser.JSONParser;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the archive says of itself. */
class ArchiveIT {
  @TempDir static Path home;

  @BeforeAll
  static void unpack() throws Exception {
    Archives.unpack(System.getProperty("adamesh.archive"), home);
  }

  @Test
  void shouldListEachJarWithItsChecksumAndLicence() throws Exception {
    Map<String, String> shipped = new HashMap<>();
    try (Stream<Path> files = Files.walk(home)) {
      for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).toList()) {
        addWithEmbedded(home.relativize(jar).toString(), Files.readAllBytes(jar), shipped);
      }
    }

    Map<String, String> listed = new HashMap<>();
    JSONObject bill =
        new JSONParser().parse(Files.readString(home.resolve("bom.cdx.json")), JSONObject.class);
    for (Map<?, ?> jar : objects(bill.get("components"))) {
      assertThat(objects(jar.get("licenses"))).isNotEmpty();
      listed.put(
          (String) jar.get("bom-ref"), (String) objects(jar.get("hashes")).get(0).get("content"));
    }
    assertThat(shipped.keySet()).anyMatch(place -> place.contains("!/hazelcast"));
    assertThat(listed).containsExactlyInAnyOrderEntriesOf(shipped);
    assertThat(home.resolve("NOTICE")).content(UTF_8).contains(shipped.keySet());
  }

  @Test
  void shouldListWhatWasMergedIntoJarsAndPages() throws Exception {
    assertThat(Files.readString(home.resolve("bom.cdx.json")))
        .contains(
            "pkg:maven/org.jolokia/jolokia-server-core@",
            "pkg:npm/%40hawtio/react@",
            "pkg:npm/webpack@");
  }

  @Test
  void shouldHaveTheLicenceAndTheManual() {
    Path sources = Path.of(System.getProperty("adamesh.root"));
    for (String file :
        List.of(
            "LICENSE",
            "README.md",
            "docs/installing.md",
            "docs/map.png",
            "examples/systemd/adamesh.service")) {
      assertThat(home.resolve(file)).hasSameBinaryContentAs(sources.resolve(file));
    }
  }

  private static void addWithEmbedded(String place, byte[] jar, Map<String, String> sums)
      throws Exception {
    sums.put(place, HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(jar)));
    try (var entries = new ZipInputStream(new ByteArrayInputStream(jar))) {
      for (ZipEntry entry = entries.getNextEntry(); entry != null; entry = entries.getNextEntry()) {
        if (entry.getName().endsWith(".jar")) {
          addWithEmbedded(place + "!/" + entry.getName(), entries.readAllBytes(), sums);
        }
      }
    }
  }

  private static List<Map<?, ?>> objects(Object array) {
    return ((List<?>) array).stream().<Map<?, ?>>map(each -> (Map<?, ?>) each).toList();
  }
}
