package io.adamesh.itests.container;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.rmi.server.RMISocketFactory;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/**
 * Keeps Pax Exam's two RMI ports on loopback, for which it has no setting. In the container this
 * class runs as a Java agent, and so before any bundle.
 */
public final class LoopbackRmi extends RMISocketFactory {
  public static void premain(String arguments) throws IOException {
    install();
  }

  static void install() throws IOException {
    if (getSocketFactory() == null) {
      System.setProperty("java.rmi.server.hostname", "127.0.0.1");
      setSocketFactory(new LoopbackRmi());
    }
  }

  static Path writeAgent(Path jar) throws IOException {
    var manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().putValue("Premain-Class", LoopbackRmi.class.getName());
    String entry = LoopbackRmi.class.getName().replace('.', '/') + ".class";
    try (var out = new JarOutputStream(Files.newOutputStream(jar), manifest);
        var code = LoopbackRmi.class.getResourceAsStream("/" + entry)) {
      out.putNextEntry(new JarEntry(entry));
      code.transferTo(out);
    }
    return jar;
  }

  @Override
  public Socket createSocket(String host, int port) throws IOException {
    return new Socket(InetAddress.getLoopbackAddress(), port);
  }

  @Override
  public ServerSocket createServerSocket(int port) throws IOException {
    return new ServerSocket(port, /* backlog= */ 0, InetAddress.getLoopbackAddress());
  }
}
