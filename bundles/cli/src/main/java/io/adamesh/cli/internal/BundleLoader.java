package io.adamesh.cli.internal;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** Loads a bundle's classes with the jars inside it, which a plain class path does not reach. */
final class BundleLoader extends ClassLoader {
  private final List<Path> roots;

  private BundleLoader(List<Path> roots) {
    super(BundleLoader.class.getClassLoader());
    this.roots = roots;
  }

  /** Makes a service. The jars stay open until the command ends. */
  static <T> T instanceOf(ServiceLoader.Provider<T> provider, Class<T> service) {
    Class<?> type = provider.type();
    try {
      Path bundle = Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
      List<Path> roots = Files.isRegularFile(bundle) ? rootsOf(bundle) : List.of();
      return roots.size() <= 1
          ? provider.get()
          : service.cast(
              new BundleLoader(roots).loadClass(type.getName()).getConstructor().newInstance());
    } catch (IOException | URISyntaxException | ReflectiveOperationException e) {
      throw new IllegalStateException("the bundle of " + type.getName() + " is damaged", e);
    }
  }

  private static List<Path> rootsOf(Path bundle) throws IOException {
    List<Path> roots = new ArrayList<>(List.of(rootOf(bundle)));
    try (Stream<Path> entries = Files.list(roots.get(0))) {
      for (Path jar : entries.filter(entry -> entry.toString().endsWith(".jar")).toList()) {
        roots.add(rootOf(jar));
      }
    }
    return roots;
  }

  private static Path rootOf(Path jar) throws IOException {
    return FileSystems.newFileSystem(jar).getPath("/");
  }

  /** Its own first, since the parent has the bundle's classes too, without their libraries. */
  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    for (Path root : roots) {
      Path file = root.resolve(name.replace('.', '/') + ".class");
      if (Files.exists(file)) {
        try {
          byte[] code = Files.readAllBytes(file);
          return defineClass(name, code, 0, code.length);
        } catch (IOException e) {
          throw new ClassNotFoundException(name, e);
        }
      }
    }
    return super.loadClass(name, resolve);
  }
}
