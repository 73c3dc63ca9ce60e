package io.adamesh.itests.process;

import static io.adamesh.itests.process.NodeProcess.eventually;
import static io.adamesh.itests.process.Web.command;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.itests.support.Client;
import io.adamesh.itests.support.Decks;
import io.adamesh.itests.support.Ports;
import io.adamesh.itests.support.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The steps of docs/installing.md, in Apache's own archive of Karaf and with no repository. */
class StockKarafIT {
  private static final String STOCK =
      "%1$s/org/apache/karaf/apache-karaf/%2$s/apache-karaf-%2$s.tar.gz"
          .formatted(
              System.getProperty("adamesh.localRepository"), System.getProperty("karaf.version"));

  private final int clientPort = Ports.free();
  private final int sshPort = Ports.free();
  private final Web web = new Web(Ports.free());
  @TempDir Path adamesh;
  private Path karaf;
  private Process process;

  @AfterEach
  void stop() {
    if (process != null) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().onExit().join();
    }
  }

  @Test
  void shouldServeAClientAndStaySafe() throws Exception {
    Archives.unpack(System.getProperty("adamesh.archive"), adamesh);
    unpackStockKaraf();

    var copy = new ProcessBuilder("sh", "-ec", String.join("\n", steps("cp ")));
    copy.directory(karaf.toFile()).environment().put("ADAMESH", adamesh.toString());
    assertThat(Program.run(copy)).isEqualTo(new Program(0, ""));
    Files.writeString(karaf.resolve("etc/adamesh.deck"), Decks.single(clientPort));
    start();
    // The console's own input, since the installation may restart its SSH server.
    process.outputWriter().append(String.join("; ", steps("feature:"))).append('\n').flush();

    eventually().untilAsserted(() -> assertThat(web.health().statusCode()).isEqualTo(200));
    try (var client = new Client(clientPort)) {
      assertThat(client.staffNumber(1)).isEqualTo(Client.FIRST_STAFF_NUMBER);
      long stored = client.store("STOCK001");
      client.commit();
      assertThat(client.staffNumber(stored)).isEqualTo("STOCK001");
    }
    assertThat(Program.listeningAddresses(process.pid()))
        .contains("127.0.0.1:" + web.port(), "127.0.0.1:" + clientPort)
        .allMatch(address -> address.startsWith("127.0.0.1:"));
    assertThat(web.askAs("boss", "first", command("SET REPLYTIM=40")).status()).isEqualTo(200);
    assertThat(web.askAs("guest", "second", command("D T")).status()).isEqualTo(200);
    assertThat(web.askAs("guest", "second", command("NETEND")).status()).isNotEqualTo(200);
    assertThat(web.askAs("guest", "second", Web.exec("java.lang:type=Memory", "gc")).status())
        .isEqualTo(403);
    assertThat(web.get("/hawtio/jolokia/version").statusCode()).isIn(401, 403);
    assertThat(web.get("/metrics").statusCode()).isEqualTo(401);
    assertThat(web.get("/hawtio/proxy/enabled").body()).contains("false");
  }

  private void unpackStockKaraf() throws Exception {
    karaf =
        Files.createTempDirectory(
            Files.createDirectories(Path.of("target", "nodes").toAbsolutePath()), "stock ");
    Archives.unpack(STOCK, karaf);
    configure("org.apache.karaf.shell.cfg", "sshHost = 127.0.0.1", "sshPort = " + sshPort);
    configure(
        "org.apache.karaf.management.cfg",
        "rmiRegistryPort = " + Ports.free(),
        "rmiServerPort = " + Ports.free());
    configure("org.ops4j.pax.web.cfg", "org.osgi.service.http.port = " + web.port());
    configure(
        "org.ops4j.pax.url.mvn.cfg",
        "org.ops4j.pax.url.mvn.offline = true",
        "org.ops4j.pax.url.mvn.repositories =");
    // Karaf and File Install would both write the file to which the feature adds the address, and
    // one of them may then read it while it is empty.
    configure(
        "custom.properties",
        "karaf.shutdown.port = -1",
        "felix.fileinstall.enableConfigSave = false");
    configure("users.properties", "boss = first,admin,viewer", "guest = second,viewer");
  }

  private void start() throws IOException {
    var builder = new ProcessBuilder(karaf.resolve("bin/karaf").toString());
    builder.environment().put("KARAF_EXEC", "exec");
    builder
        .environment()
        .put("EXTRA_JAVA_OPTS", "-Duser.home=data/tmp -XX:+UseSerialGC " + NodeProcess.QUICK_START);
    process =
        builder.redirectErrorStream(true).redirectOutput(karaf.resolve("stdout").toFile()).start();
    eventually().until(() -> Ports.isOpen(sshPort));
  }

  /** Of two lines with one key, the later holds. */
  private void configure(String file, String... lines) throws IOException {
    Files.writeString(
        karaf.resolve("etc").resolve(file), "\n" + String.join("\n", lines) + "\n", CREATE, APPEND);
  }

  /** The commands in the manual's section that begin so. */
  private List<String> steps(String start) throws IOException {
    List<String> steps =
        Files.readAllLines(adamesh.resolve("docs/installing.md")).stream()
            .dropWhile(line -> !line.equals("## In a Karaf of your own"))
            .skip(1)
            .takeWhile(line -> !line.startsWith("## "))
            .filter(line -> line.startsWith(start))
            .toList();
    assertThat(steps).isNotEmpty();
    return steps;
  }
}
