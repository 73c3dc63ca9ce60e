package io.adamesh.itests.fuzz;

import io.netty.util.NetUtil;
import java.io.File;
import java.nio.file.Path;
import java.security.Permission;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;

/**
 * Stops each use of the network, and of a file outside one folder, before it happens. It also
 * remembers it, since the product may catch the refusal.
 */
@SuppressWarnings("removal") // Nothing else in Java 17 sees them all.
final class Fence extends SecurityManager {
  private final Path folder;
  private final List<Path> readable;
  private volatile boolean filesFenced;

  final AtomicReference<SecurityException> network = new AtomicReference<>();
  final AtomicReference<SecurityException> file = new AtomicReference<>();

  Fence(Path folder) {
    this.folder = folder;
    String classes = System.getProperty("java.class.path");
    readable =
        Stream.concat(
                Stream.of(classes.split(File.pathSeparator)),
                Stream.of(System.getProperty("java.home")))
            .map(Fence::resolved)
            .toList();
  }

  void install() {
    // Netty lists the machine's interfaces once, which would pass for a look-up.
    Objects.requireNonNull(NetUtil.LOCALHOST);
    System.setSecurityManager(this);
  }

  /** Comes after the set-up, in which libraries look at the machine to choose their native code. */
  void fenceFiles() {
    filesFenced = true;
  }

  @Override
  public void checkPermission(Permission permission) {}

  @Override
  public void checkPermission(Permission permission, Object context) {}

  @Override
  public void checkConnect(String host, int port) {
    throw refused(network, port < 0 ? "look up " + host : "connect to " + host + ":" + port);
  }

  @Override
  public void checkListen(int port) {
    throw refused(network, "listen on port " + port);
  }

  @Override
  public void checkRead(String name) {
    Path path = resolved(name);
    if (!path.startsWith(folder) && readable.stream().noneMatch(path::startsWith)) {
      checkWrite(name);
    }
  }

  @Override
  public void checkWrite(String name) {
    if (filesFenced && !resolved(name).startsWith(folder)) {
      throw refused(file, "touch " + name);
    }
  }

  @Override
  public void checkDelete(String name) {
    checkWrite(name);
  }

  private static Path resolved(String name) {
    return Path.of(name).toAbsolutePath().normalize();
  }

  private static SecurityException refused(AtomicReference<SecurityException> kind, String what) {
    SecurityException refusal = new SecurityException("A target may not " + what);
    kind.set(refusal);
    return refusal;
  }
}
