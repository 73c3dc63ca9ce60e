package io.adamesh.itests.process;

import static io.adamesh.itests.process.NodeProcess.eventually;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.adamesh.adatcp.client.AdatcpClient;
import io.adamesh.itests.support.Client;
import io.adamesh.itests.support.Decks;
import io.adamesh.itests.support.Ports;
import io.adamesh.itests.support.Program;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import javax.management.ObjectName;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;

/**
 * One real node on a bad machine. Its limits are lowered with prlimit and its clock is moved with
 * libfaketime, which need no privileges and touch no other process.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class FaultsIT {
  private static final int GATEWAY = 24;
  private static final int WRITERS = 6;

  private final int port = Ports.free();
  private final List<Closeable> open = new ArrayList<>();
  private NodeProcess node;
  private Optional<Path> faketime;

  @BeforeAll
  void startNode() throws Exception {
    node =
        new NodeProcess(
            Decks.single(port).replace("NAME=DEMO", "DTP=RM")
                + "DATABASE 13 DTP=RM\nFILE 13.11 FDT=demo/staff.fdt\n"
                + "DATABASE 24 REMOTEID=12,URL=adatcp://127.0.0.1:"
                + port
                + "\n");
    Files.writeString(node.file("etc/sysco.parms"), "PRODUCT=ATM\n");
    try (Stream<Path> found =
        Files.find(
            Path.of("/usr/lib"), 3, (path, any) -> path.endsWith("faketime/libfaketimeMT.so.1"))) {
      faketime = found.findFirst();
    } catch (UncheckedIOException unreadable) {
      faketime = Optional.empty();
    }
    shiftClock(Duration.ZERO);
    faketime.ifPresent(
        library ->
            node.withEnvironment("LD_PRELOAD", library.toString())
                .withEnvironment("FAKETIME_TIMESTAMP_FILE", node.file("clock").toString())
                .withEnvironment("FAKETIME_CACHE_DURATION", "1")
                .withEnvironment("FAKETIME_DONT_FAKE_MONOTONIC", "1")
                .withEnvironment("FAKETIME_FORCE_MONOTONIC_FIX", "0")
                .withEnvironment("NO_FAKE_STAT", "1"));
    node.start().awaitHealthy();
  }

  @AfterEach
  void hangUp() throws IOException {
    for (Closeable connection : open) {
      connection.close();
    }
    open.clear();
  }

  @AfterAll
  void stopNode() {
    node.close();
  }

  /** First, so that the classes which a write needs have yet to be loaded. */
  @Test
  @Order(1)
  void shouldServeItsSessionsWithNoDescriptorLeftAndThenAcceptAgain() throws Exception {
    List<Callable<String>> work = new ArrayList<>();
    for (int user = 0; user < WRITERS; user++) {
      work.add(writing(client(12), user));
    }
    Client throughGateway = client(GATEWAY);
    ExecutorService users = Executors.newFixedThreadPool(WRITERS);
    try (Closeable limit = limit("nofile", 3)) {
      for (int listener : List.of(port, node.httpPort, node.sshPort, node.jmxPort)) {
        open.add(new Socket("127.0.0.1", listener));
      }
      awaitLog("AMH0139W: DRIVER TCPX cannot accept connections");
      for (Future<String> lastRead : users.invokeAll(work)) {
        assertThat(lastRead.get()).endsWith("0019");
      }
      assertThat(throughGateway.outcomeOfRead(1)).isEqualTo("148/59");
    } finally {
      users.shutdown();
    }

    assertThat(client(12).staffNumber(1)).isEqualTo(Client.FIRST_STAFF_NUMBER);
    assertThat(throughGateway.staffNumber(1)).isEqualTo(Client.FIRST_STAFF_NUMBER);
    node.awaitHealthy();

    assertThat(node.log())
        .containsOnlyOnce("AMH0139W")
        .doesNotContain("exceptionCaught", "NoClassDefFoundError");
  }

  @Test
  void shouldRefuseClientsBeforeTheyTakeTheLastDescriptor() throws Exception {
    Client early = client(12);
    List<Client> throughGateway = new ArrayList<>();
    for (int user = 0; user < 30; user++) {
      throughGateway.add(client(GATEWAY));
    }
    long used;
    try (Stream<Path> descriptors = Files.list(Path.of("/proc/" + node.pid() + "/fd"))) {
      used = descriptors.count();
    }
    try (Closeable limit = limit("nofile", used + 200)) {
      eventually()
          .pollInterval(Duration.ofMillis(1))
          .until(() -> client(12).outcomeOfRead(1).equals("148/1027"));
      for (int more = 0; more < 200; more++) {
        open.add(new Socket("127.0.0.1", port));
      }
      awaitLog("is near its limit of " + (used + 200) + " open files and sockets");

      // Several, since the node may just have freed some descriptors of its own.
      for (Client each : throughGateway) {
        each.outcomeOfRead(1);
      }
      assertThat(command("DISPLAY ERRORS " + GATEWAY))
          .contains(":" + port + ": the process is near its limit");
      early.store("D0000001");
      early.commit();
      assertThat(command("BACKUP 12 scarce.bak")).contains("AMH0613I");
      hangUp();
      eventually().until(() -> client(12).outcomeOfRead(1).equals("0/0"));
    }
  }

  @Test
  void shouldRefuseEachWriteWhileNoFileCanGrowAndThenGoOn() throws Exception {
    AdatcpClient connection = connect();
    Client client = new Client(connection, 12);
    long kept = client.store("K0000001");
    client.commit();
    Files.writeString(node.file("etc/more.csv"), "AA\nK0000002\n");
    command("SET REPLYTIM=31");
    String deck = Files.readString(node.file("etc/test.deck"));
    Files.writeString(node.file("etc/test.deck.bak"), "* older");
    Map<String, String> refusals =
        Map.of(
            "SAVE", "AMH0167E",
            "SNAP MAIN", "AMH0199E",
            "BACKUP 12 full.bak", "AMH0624E",
            "UNLOAD 12.11 full.csv", "AMH0624E",
            "LOAD 12.11 more.csv", "AMH0624E",
            "F SYSCO,ADD CONTROL BATCH.PAY IDLE=600", "AMH1002E");
    long refused;
    try (Closeable limit = limit("fsize", 1)) {
      refused = client.store("K0000003");
      assertThat(client.outcomeOfCommit()).isEqualTo("9/9102");
      assertThat(node.web.health().body()).contains("DOWN: DATABASE 12");
      client.store("K0000003");
      new Client(connection, 13).store("K0000003");
      assertThat(client.outcomeOfCommit()).startsWith("9/");
      assertThat(client.staffNumber(kept)).isEqualTo("K0000001");
      for (var refusal : refusals.entrySet()) {
        assertThat(
                node.web.askAs("admin", NodeProcess.PASSWORD, Web.command(refusal.getKey())).text())
            .contains(refusal.getValue());
      }
      assertThat(node.file("etc/test.deck")).hasContent(deck);
      assertThat(node.file("etc/test.deck.bak")).hasContent("* older");
      assertThat(node.file("etc")).isDirectoryNotContaining("glob:**{.partial,.new,full.*}");
    }

    node.awaitHealthy();
    awaitLog("AMH0607I: DATABASE 12");
    assertThat(client.responseToRead(refused)).isEqualTo(Client.NO_SUCH_RECORD);
    client.store("K0000003");
    new Client(connection, 13).store("K0000003");
    client.commit();
    for (String line : refusals.keySet()) {
      command(line);
    }
    assertThat(node.file("etc/full.csv"))
        .content()
        .contains("K0000001")
        .containsOnlyOnce("K0000003");
  }

  @Test
  void shouldKeepTransactionsOverJumpsOfTheClock() throws Exception {
    assumeTrue(faketime.isPresent(), "libfaketime is not installed; ./check installs it");
    AdatcpClient connection = connect();
    Client client = new Client(connection, 12);
    for (int hours : new int[] {30, -30, 0}) {
      String number = "C%07d".formatted(hours);
      long isn = client.store(number);
      new Client(connection, 13).store(number);

      shiftClock(Duration.ofHours(hours));
      eventually()
          .until(
              () ->
                  Duration.between(Instant.now(), timeOfNode()).minusHours(hours).abs().toMinutes()
                      < 1);

      client.commit();
      assertThat(client(GATEWAY).staffNumber(isn)).isEqualTo(number);
      assertThat(node.web.health().statusCode()).isEqualTo(200);
    }
  }

  private static Callable<String> writing(Client client, int user) {
    return () -> {
      String lastRead = "";
      for (int round = 0; round < 20; round++) {
        long isn = client.store("W%d%06d".formatted(user, round));
        client.commit();
        lastRead = client.staffNumber(isn);
      }
      return lastRead;
    };
  }

  /** Last, since RMI rests for ten seconds after it could not accept. */
  @Test
  @Order(Integer.MAX_VALUE)
  void shouldStillAnswerOverSshAndJmx() throws Exception {
    try (Socket ssh = new Socket("127.0.0.1", node.sshPort)) {
      ssh.setSoTimeout(60_000);
      assertThat(ssh.getInputStream().readNBytes(7)).asString(US_ASCII).isEqualTo("SSH-2.0");
    }
    var url =
        new JMXServiceURL(
            "service:jmx:rmi:///jndi/rmi://127.0.0.1:" + node.jmxPort + "/karaf-root");
    var login = Map.of(JMXConnector.CREDENTIALS, new String[] {"admin", NodeProcess.PASSWORD});
    try (JMXConnector jmx = JMXConnectorFactory.connect(url, login)) {
      assertThat(jmx.getMBeanServerConnection().isRegistered(new ObjectName("adamesh:type=Node")))
          .isTrue();
    }
  }

  /** Lowers a soft limit of the node until the result is closed. */
  private Closeable limit(String resource, long value) throws IOException {
    String before = prlimit("--" + resource, "--noheadings", "--output=SOFT").strip();
    prlimit("--" + resource + "=" + value + ":");
    return () -> prlimit("--" + resource + "=" + before + ":");
  }

  private String prlimit(String... arguments) throws IOException {
    var builder = new ProcessBuilder("prlimit", "--pid", String.valueOf(node.pid()));
    builder.command().addAll(List.of(arguments));
    try {
      Program program = Program.run(builder);
      assertThat(program.exitCode()).as(program.output()).isZero();
      return program.output();
    } catch (InterruptedException interrupted) {
      throw new IOException(interrupted);
    }
  }

  private void shiftClock(Duration offset) throws IOException {
    Path draft = Files.writeString(node.file("clock.new"), "%+d%n".formatted(offset.toSeconds()));
    Files.move(draft, node.file("clock"), StandardCopyOption.ATOMIC_MOVE);
  }

  private Instant timeOfNode() throws Exception {
    String date = node.web.health().headers().firstValue("Date").orElseThrow();
    return DateTimeFormatter.RFC_1123_DATE_TIME.parse(date, Instant::from);
  }

  private String command(String line) throws Exception {
    return node.web.ask(Web.command(line));
  }

  private void awaitLog(String text) {
    eventually().untilAsserted(() -> assertThat(node.log()).contains(text));
  }

  private Client client(int database) throws IOException {
    return new Client(connect(), database);
  }

  private AdatcpClient connect() throws IOException {
    AdatcpClient connection = AdatcpClient.connect("127.0.0.1", port, Duration.ofSeconds(60));
    open.add(connection);
    return connection;
  }
}
