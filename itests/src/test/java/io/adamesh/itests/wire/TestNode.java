package io.adamesh.itests.wire;

import static io.adamesh.itests.wire.Bench.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.Messages;
import io.adamesh.api.driver.Link;
import io.adamesh.api.operator.Registry;
import io.adamesh.deck.Deck;
import io.adamesh.deck.DeckReport;
import io.adamesh.driver.tcpi.internal.TcpiComponent;
import io.adamesh.driver.tcpx.internal.TcpxComponent;
import io.adamesh.gateway.internal.GatewayComponent;
import io.adamesh.node.internal.NodeRuntime;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A node without Karaf. In its deck, $CLIENTS and $NODES stand for two free ports. */
final class TestNode implements AutoCloseable {
  static final String TCPX = "DRIVER TCPX SERVERID=$CLIENTS,DEFAULTDB=12";
  static final String TCPI = "DRIVER TCPI SERVERID=$NODES";

  final int clientPort;
  final int nodePort;
  final NodeRuntime runtime;
  private final List<String> log = new CopyOnWriteArrayList<>();
  private final Messages messages = (id, text) -> log.add(id + ": " + text);
  private final Registry registry = object -> () -> {};
  private final Deck deck;
  private final GatewayComponent gateway;
  private TcpxComponent tcpx;
  private TcpiComponent tcpi;
  private boolean closed;

  TestNode(String... statements) throws IOException {
    try (ServerSocket one = new ServerSocket(0, 1, Bench.LOOPBACK);
        ServerSocket two = new ServerSocket(0, 1, Bench.LOOPBACK)) {
      clientPort = one.getLocalPort();
      nodePort = two.getLocalPort();
    }
    String text =
        String.join("\n", statements)
            .replace("$CLIENTS", "" + clientPort)
            .replace("$NODES", "" + nodePort);
    DeckReport report = Deck.parse(Path.of("target"), text);
    assertThat(report.faults()).isEmpty();
    deck = report.deck();
    runtime = new NodeRuntime(deck, messages);
    gateway =
        new GatewayComponent(deck, runtime.core(), runtime.network(), messages, runtime.health());
    startTcpx();
    startTcpi();
  }

  void startTcpx() {
    tcpx = new TcpxComponent(deck, runtime.core(), runtime.network(), messages, registry);
  }

  void stopTcpx() {
    tcpx.deactivate();
  }

  void startTcpi() {
    tcpi =
        new TcpiComponent(
            deck, runtime.core(), runtime.mesh(), runtime.network(), messages, registry);
  }

  void stopTcpi() {
    tcpi.deactivate();
  }

  /** Stops the gateway and at once the loops, with no time between as a margin. */
  void stopGatewayAndLoops() {
    closed = true;
    gateway.deactivate();
    runtime.close();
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
    return runtime.core().links().all();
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
      runtime.drain();
      stopTcpi();
      stopGatewayAndLoops();
    }
  }
}
