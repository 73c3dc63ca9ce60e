package io.adamesh.itests.container;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import org.assertj.core.api.Assertions;
import org.awaitility.Awaitility;
import org.jolokia.json.JSONObject;

/**
 * The tests' libraries as one bundle. Jolokia's JSON is no bundle, and Awaitility's own manifest
 * asks for a Hamcrest that clashes with Pax Exam's.
 */
final class TestLibraries {
  private TestLibraries() {}

  static Path writeBundle(Path bundle) throws IOException {
    List<Path> jars =
        List.of(jarOf(Assertions.class), jarOf(Awaitility.class), jarOf(JSONObject.class));
    var manifest = new Manifest();
    Attributes headers = manifest.getMainAttributes();
    headers.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    headers.putValue("Bundle-ManifestVersion", "2");
    headers.putValue("Bundle-SymbolicName", "test.libraries");
    headers.putValue(
        "Bundle-ClassPath",
        jars.stream().map(jar -> jar.getFileName().toString()).collect(Collectors.joining(",")));
    headers.putValue("Export-Package", String.join(",", packagesOf(jars)));
    headers.putValue("DynamicImport-Package", "org.hamcrest,org.junit");
    try (var out = new JarOutputStream(Files.newOutputStream(bundle), manifest)) {
      for (Path jar : jars) {
        out.putNextEntry(new JarEntry(jar.getFileName().toString()));
        Files.copy(jar, out);
      }
    }
    return bundle;
  }

  private static Path jarOf(Class<?> type) {
    return Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  private static Set<String> packagesOf(List<Path> jars) throws IOException {
    Set<String> packages = new TreeSet<>();
    for (Path jar : jars) {
      try (var file = new JarFile(jar.toFile())) {
        file.stream()
            .map(JarEntry::getName)
            .filter(name -> name.startsWith("org/") && name.endsWith(".class"))
            .map(name -> name.substring(0, name.lastIndexOf('/')).replace('/', '.'))
            .forEach(packages::add);
      }
    }
    return packages;
  }
}
