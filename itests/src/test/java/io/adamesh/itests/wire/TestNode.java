package io.adamesh.itests.wire;

import static io.adamesh.itests.wire.Bench.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.adamesh.api.Messages;
import io.adamesh.api.Registration;
import io.adamesh.api.driver.Link;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.RemoteCommands;
import io.adamesh.deck.Deck;
import io.adamesh.deck.DeckReport;
import io.adamesh.deck.tls.KeyMaterial;
import io.adamesh.driver.ssl.internal.SslComponent;
import io.adamesh.driver.tcpi.internal.TcpiComponent;
import io.adamesh.driver.tcpx.internal.TcpxComponent;
import io.adamesh.gateway.internal.GatewayComponent;
import io.adamesh.itests.support.Ports;
import io.adamesh.node.internal.NodeRuntime;
import io.adamesh.node.internal.console.BundleVersion;
import io.adamesh.node.internal.console.NodeConsole;
import io.adamesh.node.internal.diagnosis.Printer;
import io.adamesh.operator.internal.Operators;
import io.adamesh.operator.internal.RemoteInterface;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;
import javax.management.ObjectName;
import javax.management.RuntimeMBeanException;
import javax.management.openmbean.CompositeData;

/** A node without Karaf. In its deck, $CLIENTS and $NODES stand for two free ports. */
final class TestNode implements AutoCloseable {
  static final String TCPX = "DRIVER TCPX SERVERID=$CLIENTS,DEFAULTDB=12";
  static final String SSL = "DRIVER SSL SERVERID=$CLIENTS,DEFAULTDB=12";
  static final String TCPI = "DRIVER TCPI SERVERID=$NODES";

  final int clientPort;
  final int nodePort;
  final NodeRuntime runtime;
  final MBeanServer mbeans = MBeanServerFactory.newMBeanServer();
  final List<String> ddprint = new CopyOnWriteArrayList<>();
  final List<String> netprnt = new CopyOnWriteArrayList<>();
  final AtomicInteger ends = new AtomicInteger();
  private final List<String> log = new CopyOnWriteArrayList<>();
  private final Path etc =
      Files.createTempDirectory(Files.createDirectories(Path.of("target", "decks")), "etc");
  private final ExecutorService registryThread = Executors.newSingleThreadExecutor();
  private final ExecutorService printThread = Executors.newSingleThreadExecutor();
  private final Operators operators;
  private RemoteInterface remote;
  private volatile NodeConsole console;
  final Messages messages =
      new Messages() {
        @Override
        public void issue(String id, String text) {
          log.add(id + ": " + text);
          if (console != null) {
            console.onMessage(id, text);
          }
        }

        @Override
        public String styled(String line) {
          return console.styled(line);
        }
      };

  private final GatewayComponent gateway;
  private TcpxComponent tcpx;
  private TcpiComponent tcpi;
  private SslComponent ssl;
  private boolean closed;

  TestNode(String... statements) throws IOException {
    this(KeyMaterial.NONE, statements);
  }

  TestNode(KeyMaterial certificates, String... statements) throws IOException {
    this(Ports::free, certificates, statements);
  }

  /** A node that never opens a socket, so long as its deck has no DRIVER. */
  static TestNode withoutPorts(String... statements) throws IOException {
    return new TestNode(() -> 0, KeyMaterial.NONE, statements);
  }

  private TestNode(IntSupplier ports, KeyMaterial certificates, String... statements)
      throws IOException {
    clientPort = ports.getAsInt();
    nodePort = ports.getAsInt();
    if (!certificates.chain().isEmpty()) {
      install(certificates);
    }
    edit(statements);
    DeckReport report = Deck.read(etc);
    assertThat(report.faults()).isEmpty();
    runtime = new NodeRuntime(report.deck(), messages);
    operators = new Operators(mbeans, messages);
    BundleVersion self =
        new BundleVersion("io.adamesh.node", "1.2.3", Instant.parse("2026-01-15T12:00:00Z"));
    console =
        new NodeConsole(
            runtime,
            new NodeConsole.Host(
                this::publish,
                new Printer(printThread, ddprint::add, netprnt::add),
                self,
                () -> List.of(self),
                ends::incrementAndGet));
    operators.add(console.object());
    gateway =
        new GatewayComponent(
            runtime.configuration(), runtime.core(), runtime.network(), messages, runtime.health());
    startTcpx();
    startTcpi();
  }

  /** Opens the command interface. A node without it is like one of an older release. */
  RemoteCommands openInterface() {
    remote =
        operators.openTo(
            runtime.mesh(),
            runtime.core().info(),
            runtime.configuration(),
            console.log(),
            messages);
    return remote;
  }

  Registration publish(ManagedObject object) {
    registryThread.execute(() -> operators.add(object));
    return () -> registryThread.execute(() -> operators.remove(object));
  }

  /** Writes the node's deck anew. The node reads it at the next RELOAD. */
  void edit(String... statements) throws IOException {
    Files.writeString(
        deckFile(),
        String.join("\n", statements)
            .replace("$CLIENTS", "" + clientPort)
            .replace("$NODES", "" + nodePort));
  }

  /** Writes the node's certificates anew. The node reads them at the next RELOAD. */
  void install(KeyMaterial certificates) throws IOException {
    for (String name : List.of("NETPC", "NETPK", "NETCAF")) {
      Files.deleteIfExists(sslFile(name));
    }
    certificates.writeTo(etc.resolve("ssl"));
  }

  Path sslFile(String name) {
    return etc.resolve("ssl").resolve(name);
  }

  Path deckFile() {
    return etc.resolve("text.deck");
  }

  /**
   * Gives an operator command through the node's MBean. A refusal is an IllegalArgumentException.
   */
  String command(String line) {
    try {
      awaitMbeans();
      return (String)
          mbeans.invoke(
              new ObjectName("adamesh:type=Node"),
              "command",
              new Object[] {line},
              new String[] {String.class.getName()});
    } catch (RuntimeMBeanException refusal) {
      throw refusal.getTargetException();
    } catch (JMException fault) {
      throw new AssertionError(fault);
    }
  }

  /** Gives a command that must be refused, and returns why it was. */
  String refusalOf(String line) {
    return assertThrows(IllegalArgumentException.class, () -> command(line), line).getMessage();
  }

  /** An attribute of an MBean such as {@code Link,name=OUT}. */
  Object attribute(String mbean, String name) throws JMException {
    awaitMbeans();
    return mbeans.getAttribute(new ObjectName("adamesh:type=" + mbean), name);
  }

  /** The rows of a report of an MBean such as {@code Node}, each by the names of its columns. */
  List<Map<String, String>> report(String mbean, String name, String arguments) throws JMException {
    awaitMbeans();
    CompositeData table =
        (CompositeData)
            mbeans.invoke(
                new ObjectName("adamesh:type=" + mbean),
                "report" + name,
                new Object[] {arguments},
                new String[] {String.class.getName()});
    String[] columns = (String[]) table.get("columns");
    List<Map<String, String>> rows = new ArrayList<>();
    for (String[] row : (String[][]) table.get("rows")) {
      assertThat(row).hasSameSizeAs(columns);
      rows.add(
          IntStream.range(0, row.length)
              .boxed()
              .collect(Collectors.toMap(at -> columns[at], at -> row[at])));
    }
    return rows;
  }

  /** Some columns of a report, each row's with blanks between them. */
  List<String> cells(String mbean, String name, String arguments, String... columns)
      throws JMException {
    return report(mbean, name, arguments).stream()
        .map(row -> Stream.of(columns).map(row::get).collect(Collectors.joining(" ")))
        .toList();
  }

  void awaitLink(String name, String state) {
    eventually(
        () -> assertThat(command("D L " + name)).as("with the log %s", log).contains(") " + state));
  }

  private void awaitMbeans() {
    CompletableFuture.runAsync(() -> {}, registryThread).join();
  }

  void startTcpx() {
    tcpx =
        new TcpxComponent(
            runtime.configuration(), runtime.core(), runtime.network(), messages, runtime.health());
  }

  void stopTcpx() {
    tcpx.deactivate();
  }

  void startSsl() {
    ssl =
        new SslComponent(
            runtime.configuration(), runtime.core(), runtime.network(), messages, runtime.health());
  }

  void stopSsl() {
    if (ssl != null) {
      ssl.deactivate();
      ssl = null;
    }
  }

  void startTcpi() {
    tcpi =
        new TcpiComponent(
            runtime.configuration(),
            runtime.core(),
            runtime.mesh(),
            runtime.network(),
            messages,
            runtime.health());
  }

  void stopTcpi() {
    tcpi.deactivate();
  }

  /** Stops the gateway and at once the loops, with no time between as a margin. */
  void stopGatewayAndLoops() {
    closed = true;
    gateway.deactivate();
    runtime.close();
    awaitMbeans();
    if (remote != null) {
      remote.close();
    }
    operators.close();
    registryThread.shutdown();
    printThread.shutdown();
  }

  FakeTarget addTarget(int id) {
    FakeTarget target = new FakeTarget(id);
    runtime.core().addTarget(target);
    return target;
  }

  List<String> log() {
    return log;
  }

  List<Link> links() {
    return runtime.core().lines().links().stream().map(link -> (Link) link.line()).toList();
  }

  List<Integer> targets() {
    return runtime.core().targets().all().stream().map(each -> each.info().id()).toList();
  }

  void awaitTarget(int id) {
    eventually(() -> assertThat(targets()).as("targets, with the log %s", log).contains(id));
  }

  /** Waits for one line that has all these parts. */
  void awaitLog(String... parts) {
    eventually(
        () -> assertThat(log).anyMatch(line -> Arrays.stream(parts).allMatch(line::contains)));
  }

  @Override
  public void close() {
    if (!closed) {
      stopTcpx();
      stopSsl();
      runtime.finishCalls();
      stopTcpi();
      stopGatewayAndLoops();
    }
  }
}
