package io.adamesh.itests;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The arrows between bundles. Every folder under bundles/ is read, so a new one is held too. */
class ArrowsTest {
  private static final Set<String> SHARED = Set.of("api", "adatcp", "deck", "fields");
  private static final Map<String, List<JavaClass>> CLASSES = new TreeMap<>();
  private static final List<Arrow> ARROWS = new ArrayList<>();

  private record Arrow(String from, String to, Dependency cause) {}

  @BeforeAll
  static void readBundles() throws IOException {
    // Only arrows between bundles count, and reading the libraries too takes most of the time.
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    try (var folders = Files.list(Path.of(System.getProperty("adamesh.root"), "bundles"))) {
      for (Path folder : folders.filter(f -> Files.exists(f.resolve("pom.xml"))).toList()) {
        var classes = new ClassFileImporter().importPath(folder.resolve("target/classes"));
        CLASSES.put(folder.getFileName().toString(), List.copyOf(classes));
      }
    }
    Map<String, String> owners = new HashMap<>();
    CLASSES.forEach((bundle, types) -> types.forEach(type -> owners.put(type.getName(), bundle)));
    CLASSES.forEach((bundle, types) -> types.forEach(type -> addArrows(bundle, type, owners)));
  }

  /** Other tests run in this process afterwards. */
  @AfterAll
  static void freeTheHeap() {
    CLASSES.clear();
    ARROWS.clear();
  }

  private static void addArrows(String bundle, JavaClass type, Map<String, String> owners) {
    for (Dependency use : type.getDirectDependenciesFromSelf()) {
      String owner = owners.get(use.getTargetClass().getBaseComponentType().getName());
      if (owner != null && !owner.equals(bundle)) {
        ARROWS.add(new Arrow(bundle, owner, use));
      }
    }
  }

  @Test
  void shouldFindClassesInEveryBundle() {
    assertThat(CLASSES)
        .containsKeys(SHARED.toArray(String[]::new))
        .allSatisfy((bundle, types) -> assertThat(types).as(bundle).isNotEmpty());
  }

  @Test
  void shouldPointOnlyAtTheApiAndTheLibraries() {
    assertThat(ARROWS).isNotEmpty().filteredOn(arrow -> !SHARED.contains(arrow.to())).isEmpty();
  }

  @Test
  void shouldNotReachIntoInternalPackages() {
    assertThat(ARROWS)
        .isNotEmpty()
        .filteredOn(arrow -> arrow.cause().getTargetClass().getName().contains(".internal."))
        .isEmpty();
  }

  @Test
  void shouldKeepTheApiFreeOfOtherBundles() {
    assertThat(ARROWS).isNotEmpty().filteredOn(arrow -> arrow.from().equals("api")).isEmpty();
  }
}
