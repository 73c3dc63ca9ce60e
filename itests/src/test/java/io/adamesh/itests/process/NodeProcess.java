package io.adamesh.itests.process;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.adamesh.itests.support.Ports;
import io.adamesh.itests.support.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.awaitility.core.ConditionFactory;

/**
 * A real {@code bin/karaf server}, unpacked from the archive into a path with a blank, on free
 * ports, with a home folder that has no Maven repository. Its folder stays under target/nodes.
 */
public final class NodeProcess implements AutoCloseable {
  public static final String PASSWORD = "a \"test\" pass\\word, $HOME";

  /** Starting is most of what a test's node does. The demo in ./check still verifies classes. */
  public static final String QUICK_START =
      "-XX:TieredStopAtLevel=1 -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote";

  private static final Duration PATIENCE = Duration.ofSeconds(180);

  final int sshPort = Ports.free();
  final int httpPort = Ports.free();
  final int jmxPort = Ports.free();
  public final Web web = new Web(httpPort);

  private final Path home;
  private final Map<String, String> environment = new HashMap<>();
  private Process process;

  /** Unpacks a node whose only deck is etc/test.deck. */
  public NodeProcess(String deck) throws IOException, InterruptedException {
    Path nodes = Files.createDirectories(Path.of("target", "nodes").toAbsolutePath());
    home = Files.createTempDirectory(nodes, "node ");
    Archives.unpack(System.getProperty("adamesh.archive"), home);
    Files.delete(file("etc/adamesh.deck"));
    Files.writeString(file("etc/test.deck"), deck);
    environment.put("ADAMESH_SSH_PORT", String.valueOf(sshPort));
    environment.put("ADAMESH_HTTP_PORT", String.valueOf(httpPort));
    environment.put("ADAMESH_JMX_PORT", String.valueOf(jmxPort));
    environment.put("ADAMESH_ADMIN_PASSWORD", PASSWORD);
    environment.put("EXTRA_JAVA_OPTS", "-Duser.home=data/tmp " + QUICK_START);
  }

  public static ConditionFactory eventually() {
    return await().atMost(PATIENCE).pollInSameThread().ignoreExceptions();
  }

  NodeProcess withEnvironment(String name, String value) {
    environment.put(name, value);
    return this;
  }

  NodeProcess withUser(String name, String password, String group) throws IOException {
    String line = "%s = %s,_g_:%s%n".formatted(name, password, group);
    Files.writeString(file("etc/users.properties"), line, APPEND);
    return this;
  }

  public NodeProcess start() throws IOException {
    process =
        script("karaf", "server")
            .redirectErrorStream(true)
            .redirectOutput(file("stdout").toFile())
            .start();
    return this;
  }

  public NodeProcess awaitHealthy() {
    eventually()
        .failFast(() -> assertThat(process.isAlive()).as(output()).isTrue())
        .untilAsserted(() -> assertThat(web.health().statusCode()).as(output()).isEqualTo(200));
    return this;
  }

  /** Runs a script of bin/ with the node's environment. */
  Program run(String name, String... arguments) throws IOException, InterruptedException {
    return Program.run(script(name, arguments));
  }

  long pid() {
    return process.pid();
  }

  Path file(String path) {
    return home.resolve(path);
  }

  String output() throws IOException {
    return Files.readString(file("stdout"));
  }

  String log() throws IOException {
    return Files.readString(file("data/log/karaf.log"));
  }

  List<String> listeningAddresses() throws IOException, InterruptedException {
    return Program.listeningAddresses(process.pid());
  }

  /** A dump of its threads. */
  String threads() throws IOException, InterruptedException {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    var dump = Program.run(jcmd, String.valueOf(process.pid()), "Thread.print");
    assertThat(dump.output()).contains("adamesh-loop");
    return dump.output();
  }

  /** The management ports and some others, as {@link #listeningAddresses} spells them. */
  List<String> managementAddressesAnd(Integer... others) {
    var ports = new ArrayList<>(List.of(sshPort, httpPort, jmxPort));
    ports.addAll(List.of(others));
    return ports.stream().map(port -> "127.0.0.1:" + port).toList();
  }

  /** Sends SIGTERM. */
  void terminate() throws InterruptedException {
    process.destroy();
    awaitEnd();
  }

  void awaitEnd() throws InterruptedException {
    assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).as("has ended").isTrue();
  }

  @Override
  public void close() {
    if (process != null) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().onExit().join();
    }
  }

  private ProcessBuilder script(String name, String... arguments) {
    var builder = new ProcessBuilder(file("bin/" + name).toString());
    builder.command().addAll(List.of(arguments));
    builder.environment().putAll(environment);
    return builder;
  }
}
