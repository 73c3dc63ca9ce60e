package io.adamesh.bom.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.packageurl.PackageURL;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Finds the jars of a distribution, the jars in them, and the works that were merged into each. */
final class Inventory {
  private static final Pattern IN_REPOSITORY =
      Pattern.compile("system/([^!]+)/([^/]+)/([^/]+)/\\2-\\3(?:-([^/]+))?\\.jar");
  private static final Pattern NOTICE =
      Pattern.compile("(?i)(?!.*\\.class$).*(licen[sc]e|notice|third-party).*");

  private final Register register;
  private final List<ShippedJar> jars = new ArrayList<>();

  private Inventory(Register register) {
    this.register = register;
  }

  static List<ShippedJar> of(Path distribution, Register register) throws IOException {
    Inventory inventory = new Inventory(register);
    try (Stream<Path> files = Files.walk(distribution)) {
      for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).toList()) {
        inventory.add(distribution.relativize(jar).toString(), jar);
      }
    }
    register.checkEachSectionWasMet();
    return inventory.jars.stream().sorted(Comparator.comparing(ShippedJar::place)).toList();
  }

  private void add(String place, Path file) throws IOException {
    List<Part> found = new ArrayList<>();
    Map<String, String> notices = new TreeMap<>();
    try (ZipFile jar = new ZipFile(file.toFile())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        String name = entry.getName();
        if (name.endsWith(".jar")) {
          addEmbedded(place + "!/" + name, bytesOf(jar, entry));
        } else if (name.endsWith("/pom.properties")) {
          found.add(mavenArtifact(propertiesOf(jar, entry)));
        } else if (name.endsWith("/npm.properties")) {
          found.add(npmPackage(propertiesOf(jar, entry)));
        } else if (!entry.isDirectory() && NOTICE.matcher(name).matches()) {
          notices.put(name, new String(bytesOf(jar, entry), UTF_8));
        }
      }
    }
    Part own = identify(place, found);
    found.removeIf(part -> part.id().getCoordinates().equals(own.id().getCoordinates()));
    List<Part> merged =
        Stream.concat(
                found.stream(),
                Stream.concat(Stream.of(own), found.stream())
                    .map(register::hiddenIn)
                    .flatMap(List::stream))
            .distinct()
            .sorted(Comparator.comparing(Part::title))
            .toList();
    jars.add(new ShippedJar(place, sha256(file), own, merged, notices));
  }

  private void addEmbedded(String place, byte[] content) throws IOException {
    Path copy = Files.createTempFile("embedded", ".jar");
    try {
      add(place, Files.write(copy, content));
    } finally {
      Files.delete(copy);
    }
  }

  /** By its place in the Maven repository, or else by the description that fits its name. */
  private Part identify(String place, List<Part> found) {
    Matcher path = IN_REPOSITORY.matcher(place);
    if (path.matches()) {
      String classifier = path.group(4) == null ? "" : "?classifier=" + path.group(4);
      return register.artifact(
          mavenId(path.group(1).replace('/', '.'), path.group(2), path.group(3) + classifier));
    }
    return found.stream()
        .filter(
            part ->
                place.endsWith("/%s-%s.jar".formatted(part.id().getName(), part.id().getVersion())))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(place + " has no pom.properties that fits its name"));
  }

  private Part mavenArtifact(Properties pom) {
    return register.artifact(
        mavenId(
            pom.getProperty("groupId"), pom.getProperty("artifactId"), pom.getProperty("version")));
  }

  /** The build of the web pages leaves such a description of each package that it bundled. */
  private static Part npmPackage(Properties description) {
    String name = description.getProperty("name").replace("@", "%40");
    return Register.licensed(
        Part.idOf("pkg:npm/" + name + "@" + description.getProperty("version")),
        description.getProperty("license"),
        "");
  }

  private static PackageURL mavenId(String group, String artifact, String version) {
    return Part.idOf("pkg:maven/" + group + "/" + artifact + "@" + version);
  }

  private static Properties propertiesOf(ZipFile jar, ZipEntry entry) throws IOException {
    Properties properties = new Properties();
    properties.load(new ByteArrayInputStream(bytesOf(jar, entry)));
    return properties;
  }

  private static byte[] bytesOf(ZipFile jar, ZipEntry entry) throws IOException {
    try (var content = jar.getInputStream(entry)) {
      return content.readAllBytes();
    }
  }

  private static String sha256(Path file) throws IOException {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
