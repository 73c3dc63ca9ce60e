package io.adamesh.database.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;

/** The PostgreSQL server of a test run. It starts when first needed, and ends with the JVM. */
final class PostgresServer {
  private static final String SCRIPT = System.getProperty("adamesh.postgresql.script");
  private static PostgresServer shared;

  final int port;
  final String password;
  private final Process script;

  private PostgresServer() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    script =
        new ProcessBuilder(SCRIPT, "serve", String.valueOf(port))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    Runtime.getRuntime().addShutdownHook(new Thread(this::end));
    password = script.inputReader(UTF_8).readLine();
    assertThat(password).as("PostgreSQL is installed and has started").isNotNull();
  }

  static boolean isInstalled() {
    try {
      return new ProcessBuilder(SCRIPT, "find").start().onExit().join().exitValue() == 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static synchronized PostgresServer get() {
    try {
      if (shared == null) {
        shared = new PostgresServer();
      }
      return shared;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String url() {
    return "jdbc:postgresql://127.0.0.1:%d/postgres?user=adamesh&password=%s"
        .formatted(port, password);
  }

  /** Stops the server without a checkpoint. */
  void crash() throws IOException {
    order("crash");
  }

  void start() throws IOException {
    order("start");
  }

  /** Gives an order that .ci/postgresql knows, and waits until it is done. */
  void order(String line) throws IOException {
    script.outputWriter(UTF_8).append(line).append('\n').flush();
    assertThat(script.inputReader(UTF_8).readLine()).isEqualTo("done");
  }

  private void end() {
    try {
      script.getOutputStream().close();
      script.onExit().join();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
