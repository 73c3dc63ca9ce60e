package io.adamesh.itests.container;

import static io.adamesh.itests.process.NodeProcess.eventually;

import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Optional;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.wiring.BundleWiring;

/** The container's bundles and its folder deploy/. Bundles go by their symbolic names. */
record Deployments(BundleContext context) {
  Bundle bundle(String name) {
    return find(name).orElseThrow();
  }

  WeakReference<ClassLoader> classLoaderOf(String name) {
    return new WeakReference<>(bundle(name).adapt(BundleWiring.class).getClassLoader());
  }

  /** A copy of the jar that a bundle was installed from. */
  Path copyOf(String name) throws IOException {
    Path copy = Path.of(System.getProperty("karaf.data"), name + ".copy");
    try (InputStream content = new URL(bundle(name).getLocation()).openStream()) {
      Files.copy(content, copy, StandardCopyOption.REPLACE_EXISTING);
    }
    return copy;
  }

  /** Puts a jar in deploy/, whole, and waits until its bundle runs. */
  void drop(String name, Path jar) throws IOException {
    Path staged = Path.of(System.getProperty("karaf.data"), name + ".jar");
    Files.move(Files.copy(jar, staged), deployed(name), StandardCopyOption.ATOMIC_MOVE);
    eventually()
        .until(
            () ->
                bundle(name).getState() == Bundle.ACTIVE
                    && bundle(name).getLocation().endsWith("deploy/" + name + ".jar"));
  }

  /** Takes a bundle out of deploy/ or, if it is the distribution's, uninstalls it. */
  void remove(String name) throws Exception {
    if (!Files.deleteIfExists(deployed(name)) && find(name).isPresent()) {
      bundle(name).uninstall();
    }
    eventually().until(() -> find(name).isEmpty());
  }

  private Optional<Bundle> find(String name) {
    return Arrays.stream(context.getBundles())
        .filter(bundle -> name.equals(bundle.getSymbolicName()))
        .findFirst();
  }

  private static Path deployed(String name) {
    return Path.of(System.getProperty("karaf.base"), "deploy", name + ".jar");
  }
}
