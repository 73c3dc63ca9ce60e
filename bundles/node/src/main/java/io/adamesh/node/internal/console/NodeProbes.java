package io.adamesh.node.internal.console;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.driver.Payload;
import io.adamesh.api.driver.WireText;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Role;
import io.adamesh.fields.text.Spelling;
import io.adamesh.node.internal.core.NodeCore;
import io.adamesh.node.internal.mesh.MeshCore;
import io.adamesh.node.internal.mesh.Route;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/** The commands that test or overrule what the node believes of other nodes and of targets. */
final class NodeProbes {
  private static final String PROBE_SERVICE = "adamesh.probe";
  private static final String FORCE_SERVICE = "adamesh.force";
  private static final int MOST_PROBE_BYTES = 64512;

  /** A node that a FORCE cuts off cannot answer it. */
  private static final Duration FORCE_TIME = Duration.ofSeconds(1);

  private final NodeCore node;
  private final MeshCore mesh;

  private record Echo(String version, boolean unchanged) {}

  private record Force(int forced, String by) {}

  NodeProbes(NodeCore node, MeshCore mesh, BundleVersion self) {
    this.node = node;
    this.mesh = mesh;
    String version = self.version() + " (" + self.date() + ")";
    mesh.serve(
        PROBE_SERVICE,
        (from, payload) ->
            CompletableFuture.completedFuture(
                ByteBufUtil.getBytes(
                    WireText.write(Unpooled.buffer(), version).writeBytes(payload))));
    mesh.serve(FORCE_SERVICE, this::onForce);
  }

  List<OperatorCommand> commands() {
    return List.of(
        OperatorCommand.net(
            "Probe",
            "node [bytes]",
            Role.OPERATOR,
            "Sends a message to a node and back, and shows how long that took.",
            this::probe),
        OperatorCommand.net(
            "FOrce",
            "node",
            Role.OPERATOR,
            "Has every node cut its links to a node, and back out its sessions without waiting for GRACE.",
            this::force),
        OperatorCommand.net(
            "Verify",
            "target",
            Role.VIEWER,
            "Tells whether a target is active, and where.",
            this::verify));
  }

  private List<String> probe(String arguments) {
    List<Qualifier> words = Qualifier.listOf(arguments);
    String size = words.size() > 1 ? words.get(1).text() : "0";
    if (words.size() > 2
        || !size.matches("\\d{1,5}")
        || Integer.parseInt(size) > MOST_PROBE_BYTES) {
      throw new CommandException(
          "NET0115E: PROBE takes a node, and up to " + MOST_PROBE_BYTES + " bytes");
    }
    NodeInfo other =
        find(
            words.get(0),
            Stream.concat(Stream.of(node.info()), mesh.routes().stream().map(Route::node)));
    byte[] data = new byte[Integer.parseInt(size)];
    ThreadLocalRandom.current().nextBytes(data);
    long start = System.nanoTime();
    Echo echo =
        Answers.read(
            other.id(),
            mesh.request(other.id(), PROBE_SERVICE, data, Answers.PATIENCE),
            in -> new Echo(WireText.read(in), Arrays.equals(ByteBufUtil.getBytes(in), data)));
    double seconds = (System.nanoTime() - start) / 1e9;
    if (!echo.unchanged()) {
      throw new CommandException("AMH0148E: The probe came back changed");
    }
    return List.of(
        "NET0136I: PROBE MESSAGE SENT",
        Layout.format("NET0135I: PROBE FOR NODE %-8s (%08.3f SEC)", other.name(), seconds),
        Layout.format(
            "NET0120I: NODE %-8s (%05d) %s",
            other.name(),
            other.id(),
            mesh.routeTo(other.id())
                .map(
                    route ->
                        Layout.format(
                            "DIST %06d VIA LINK %s", route.distance(), route.via().link()))
                .orElse("LOCAL")),
        "NET0140I: VERSION " + echo.version());
  }

  private List<String> force(String name) {
    Qualifier wanted = Qualifier.of(name);
    if (!wanted.isPattern() && wanted.matches(node.info())) {
      throw new CommandException("AMH0147E: A node cannot FORCE itself; NETEND ends it");
    }
    List<NodeInfo> others = Answers.await(mesh.knownNodes());
    NodeInfo forced = find(wanted, others.stream());
    byte[] payload =
        ByteBufUtil.getBytes(
            WireText.write(Unpooled.buffer().writeShort(forced.id()), node.info().name()));
    Answers.await(
        CompletableFuture.allOf(
            others.stream()
                .filter(other -> !other.equals(forced))
                .map(
                    other ->
                        mesh.request(other.id(), FORCE_SERVICE, payload, FORCE_TIME)
                            .exceptionally(lost -> payload))
                .toArray(CompletableFuture<?>[]::new)));
    Answers.await(mesh.request(node.info().id(), FORCE_SERVICE, payload, FORCE_TIME));
    return List.of("AMH0149I: NODE " + forced.name() + " IS FORCED DOWN");
  }

  private CompletableFuture<byte[]> onForce(int fromNodeId, byte[] payload) {
    Force order =
        Payload.read(
            "the order to FORCE",
            payload,
            in -> new Force(in.readUnsignedShort(), WireText.read(in)));
    int forced = order.forced();
    String cause = "an operator of node " + order.by() + " forced node " + forced + " down";
    node.messages()
        .issue("AMH0123W", "The sessions with node " + forced + " are ended, as " + cause);
    mesh.force(forced, cause);
    return CompletableFuture.completedFuture(new byte[0]);
  }

  private List<String> verify(String target) {
    int id = Qualifier.of(target).id();
    List<String> lines = new ArrayList<>();
    Stream.concat(Stream.of(node.info()), mesh.routes().stream().map(Route::node))
        .filter(each -> each.id() == id)
        .findFirst()
        .ifPresent(
            each ->
                lines.add(
                    each.equals(node.info()) ? activeHere(id) : Layout.target(id, 'C', each)));
    node.targets().all().stream()
        .filter(each -> each.info().id() == id)
        .forEach(
            each ->
                lines.add(
                    each.isHere() ? activeHere(id) : Layout.target(each.info(), each.host())));
    return lines.isEmpty()
        ? List.of(
            Layout.format("NET0172I Verify target %05d not in this Net-Work", id),
            "AMH0144I: " + node.targets().whyAbsent(id).cause())
        : lines.stream().distinct().toList();
  }

  private static String activeHere(int id) {
    return Layout.format("NET0171I Verify target %05d already active", id);
  }

  private static NodeInfo find(Qualifier name, Stream<NodeInfo> among) {
    List<NodeInfo> nodes = among.toList();
    return nodes.stream()
        .filter(each -> !name.isPattern() && name.matches(each))
        .findFirst()
        .orElseThrow(
            () ->
                new CommandException(
                    "AMH0147E: No node that can be reached is named '"
                        + name.text()
                        + "'"
                        + Spelling.hint(name.text(), nodes.stream().map(NodeInfo::name).toList())));
  }
}
