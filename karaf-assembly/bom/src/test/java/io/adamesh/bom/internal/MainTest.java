package io.adamesh.bom.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.cyclonedx.model.Component;
import org.cyclonedx.parsers.JsonParser;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A distribution of one jar, which has a jar, a library and an npm package in it. */
class MainTest {
  private static final String OUTER = "system/io/adamesh/outer/1/outer-1-linux.jar";

  @TempDir Path folder;

  @BeforeEach
  void makeADistribution() throws IOException {
    byte[] inner =
        jar(
            Map.of(
                "META-INF/maven/a/pom.properties",
                pom("org.example.sub", "inner"),
                "META-INF/NOTICE",
                "Made by Example".getBytes(UTF_8)));
    Files.createDirectories(folder.resolve(OUTER).getParent());
    Files.write(
        folder.resolve(OUTER),
        jar(
            Map.of(
                "inner-2.jar", inner,
                "META-INF/maven/b/pom.properties", pom("org.example", "shaded"),
                "META-INF/npm/c/npm.properties",
                    "name=@scope/page\nversion=3\nlicense=MIT AND ISC".getBytes(UTF_8))));
    Files.writeString(
        folder.resolve("licences.txt"),
        "io.adamesh | Apache-2.0\norg.example | EPL-2.0 | A remark");
    Files.writeString(
        folder.resolve("contents.txt"),
        "in pkg:maven/org.example/shaded@2\npkg:generic/hidden | LicenseRef-public-domain");
  }

  @Test
  void shouldListEveryLayerInAValidBill() throws Exception {
    write();

    var bill = folder.resolve("bom.cdx.json").toFile();
    assertThat(new JsonParser().validate(bill, CycloneDx.VERSION)).isEmpty();
    var jars = new JsonParser().parse(bill).getComponents();
    assertThat(jars)
        .map(Component::getPurl)
        .containsExactly(
            "pkg:maven/io.adamesh/outer@1?classifier=linux", "pkg:maven/org.example.sub/inner@2");
    assertThat(jars.get(0).getComponents())
        .map(Component::getPurl)
        .containsExactly(
            "pkg:npm/%40scope/page@3", "pkg:generic/hidden", "pkg:maven/org.example/shaded@2");
    assertThat(folder.resolve("NOTICE"))
        .content(UTF_8)
        .contains(
            "org.example.sub:inner 2: EPL-2.0. A remark",
            "Made by Example",
            "Eclipse Public License - v 2.0");
  }

  @Test
  void shouldRefuseALibraryWhoseLicenceIsUnknown() throws IOException {
    Files.writeString(
        folder.resolve("licences.txt"), "io.adamesh | Apache-2.0\norg.example.sub | MIT");

    assertThatThrownBy(this::write).hasMessageContainingAll("org.example/shaded@2", "licences.txt");
  }

  @Test
  void shouldRefuseALicenceThatDoesNotFit() throws IOException {
    Files.writeString(
        folder.resolve("licences.txt"), "io.adamesh | Apache-2.0\norg.example | GPL-3.0-only");

    assertThatThrownBy(this::write).hasMessageContainingAll("org.example", "GPL-3.0-only");
  }

  @Test
  void shouldRefuseContentsThatWereRecordedForAnotherVersion() throws IOException {
    Files.writeString(folder.resolve("contents.txt"), "in pkg:maven/org.example/shaded@1");

    assertThatThrownBy(this::write).hasMessageContainingAll("shaded@1", "contents.txt");
  }

  private void write() throws Exception {
    Main.main(new String[] {folder.toString(), folder.toString(), "1"});
  }

  private static byte[] pom(String group, String artifact) {
    return "groupId=%s\nartifactId=%s\nversion=2".formatted(group, artifact).getBytes(UTF_8);
  }

  private static byte[] jar(Map<String, byte[]> entries) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      for (var entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return bytes.toByteArray();
  }
}
