package io.adamesh.node.internal.console;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.ConsoleLog;
import io.adamesh.api.operator.Forbidden;
import io.adamesh.api.operator.Issuer;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.Notices;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Registry;
import io.adamesh.api.operator.Role;
import io.adamesh.deck.Configuration;
import io.adamesh.deck.Deck;
import io.adamesh.deck.NodeParameters;
import io.adamesh.deck.Statement;
import io.adamesh.node.internal.NodeRuntime;
import io.adamesh.node.internal.core.NodeCore;
import io.adamesh.node.internal.diagnosis.CallLog;
import io.adamesh.node.internal.diagnosis.LogChoice;
import io.adamesh.node.internal.diagnosis.MessageLine;
import io.adamesh.node.internal.diagnosis.Printer;
import io.adamesh.node.internal.diagnosis.Traces;
import io.adamesh.node.internal.mesh.MeshCore;
import io.adamesh.node.internal.timing.Meters;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Puts together all that operators see of a node, and keeps its logs and traces in step with the
 * deck.
 */
public final class NodeConsole {
  private static final int DEFAULT_LOG_BUFFER = 1 << 20;

  private final NodeRuntime runtime;
  private final NodeCore node;
  private final Host host;
  private final NodeStatistics statistics;
  private final CallLog callLog;
  private final Snaps snaps;
  private final ManagedObject object;
  private volatile MessageStyle style;

  /**
   * What the console needs of the process that the node runs in.
   *
   * @param self the node's own bundle
   * @param end ends the process, and returns at once
   */
  public record Host(
      Registry registry,
      Printer printer,
      BundleVersion self,
      Supplier<List<BundleVersion>> modules,
      Runnable end) {}

  /** Has drivers, links and targets published from now on, as they come and go. */
  public NodeConsole(NodeRuntime runtime, Host host) {
    this.runtime = runtime;
    this.host = host;
    node = runtime.core();
    MeshCore mesh = runtime.mesh();
    style = MessageStyle.of(runtime.configuration().deck().node(), node.info());
    statistics = new NodeStatistics(node);
    callLog = new CallLog(node, host.printer(), this::linkTowards);
    DeckCommands deck =
        new DeckCommands(runtime.configuration(), runtime.health(), node.messages());
    List<Attribute> parameters = deck.parameters();
    snaps =
        new Snaps(node, host.printer(), statistics, callLog.memory(), () -> overview(parameters));
    Notices notices = News.ofNode();
    Drain drain = new Drain(node, runtime.health(), notices);
    LogCommands logging = new LogCommands(node.lines(), callLog, host.printer());
    node.lines()
        .publishWith(
            line ->
                new LineObject(line, node.loops().get(0), host.printer(), notices)
                    .publish(
                        host.registry(),
                        new LineCommands(node, host.printer(), logging, line).commands()));
    node.targets().watch(new TargetObjects(node.targets(), host.registry(), notices)::update);
    runtime.configuration().follow(this::followFrom);

    List<Attribute> attributes = new ArrayList<>(parameters);
    attributes.add(Attribute.state("Name", "The node's name", () -> node.info().name()));
    attributes.add(
        Attribute.state(
            "Transport", "How sockets are driven: epoll or nio", runtime.network()::transport));
    attributes.add(
        Attribute.state(
            "Nodes",
            "The names of the other nodes that can be reached",
            () ->
                mesh.routes().stream()
                    .map(route -> route.node().name())
                    .distinct()
                    .sorted()
                    .collect(Collectors.joining(" "))));
    attributes.add(drain.attribute());
    attributes.add(
        Attribute.gauge(
            "UnsavedChanges",
            "Statements that commands have changed, and SAVE has not written",
            () -> runtime.configuration().unsaved().size()));
    attributes.addAll(statistics.attributes());
    CallReports calls = new CallReports(node.meters());
    Explain explain = new Explain(node, mesh);
    List<OperatorCommand> commands =
        Stream.of(
                calls.commands(),
                new Displays(node, mesh, statistics, host.modules()).commands(),
                new LineOrders(node.lines()).commands(),
                new NodeProbes(node, mesh, host.self()).commands(),
                deck.commands(),
                logging.commands(),
                List.of(snaps.command(), drain.command(), explain.command()),
                endings())
            .flatMap(List::stream)
            .toList();
    object =
        new ManagedObject(
                "Node",
                null,
                attributes,
                commands,
                notices,
                new NetworkReports(node, mesh).reports())
            .with(calls.reports())
            .with(List.of(explain.report()));
  }

  /** The node's own managed object. */
  public ManagedObject object() {
    return object;
  }

  /** A line in the form that MSGFORM and UCMSG ask for. */
  public String styled(String line) {
    return style.apply(line);
  }

  /** The copy of DDPRINT that programs read. */
  public ConsoleLog log() {
    return host.printer().copy();
  }

  /** Sees each message that is logged, for the copy of DDPRINT, the trace and for SNAPERR. */
  public void onMessage(String id, String text) {
    host.printer().copy().add(styled(MessageLine.of(id, text)));
    node.traces().add(Traces.Area.MAIN, id + " " + text);
    snaps.onMessage(id, runtime.configuration().deck().node());
  }

  /** Prints the statistics of the node and of each driver and link, as a run's last. */
  public void printStatistics() {
    host.printer().print(statistics.lines());
    node.lines().all().forEach(line -> host.printer().print(LineReports.statistics(line)));
  }

  private Configuration.Follower followFrom(Deck first) {
    take(first);
    return (next, reread) -> () -> take(next);
  }

  private void take(Deck deck) {
    Statement settings = deck.node();
    style = MessageStyle.of(settings, node.info());
    node.meters()
        .set(
            new Meters.Settings(
                settings.get(NodeParameters.METRICS),
                settings.get(NodeParameters.DIGESTS),
                TimeUnit.MILLISECONDS.toNanos(settings.get(NodeParameters.SLOWCALL))));
    node.traces().set(TraceNames.of(deck), settings.get(NodeParameters.NTRACE));
    host.printer().copy().resize(NodeParameters.logSizeOf(settings));
    int size = settings.get(NodeParameters.LOGBUFSZ);
    callLog.memory().resize(size == 0 ? DEFAULT_LOG_BUFFER : size);
    callLog.choose(
        now ->
            now.withParameters(
                LogChoice.Level.of(settings.get(NodeParameters.LOG)),
                settings.get(NodeParameters.LOGBUF)));
  }

  private Optional<String> linkTowards(int target) {
    return Optional.ofNullable(node.targets().find(target, /* fromPeer= */ false))
        .flatMap(destination -> runtime.mesh().routeTo(destination.host().id()))
        .map(route -> route.via().link());
  }

  private List<String> overview(List<Attribute> parameters) {
    NodeInfo info = node.info();
    return Layout.joined(
        List.of(
            Layout.format(
                "AMH0188I: NODE %s (%05d) INCARNATION %016X VERSION %s TRANSPORT %s",
                info.name(),
                info.id(),
                info.incarnation(),
                host.self().version(),
                runtime.network().transport())),
        Layout.parameters(parameters),
        runtime.health().problems().stream().map(problem -> "AMH0189W: " + problem).toList());
  }

  private List<OperatorCommand> endings() {
    return List.of(
        new OperatorCommand(
            "net",
            List.of("NETEND", "ADAEND", "END", "HALT", "STOP", "TERMINATE"),
            "",
            Role.ADMIN,
            "Ends the node in order.",
            unlessBarred(none -> List.of(end()))),
        OperatorCommand.net(
            "DUMP",
            "",
            Role.ADMIN,
            "Snaps the areas that the parameter DUMP names, and ends the node.",
            unlessBarred(
                none ->
                    List.of(
                        snaps.dump(runtime.configuration().deck().node().get(NodeParameters.DUMP)),
                        end()))));
  }

  private OperatorCommand.Handler unlessBarred(OperatorCommand.Handler ending) {
    return arguments -> {
      if (Issuer.isProgram() && !runtime.configuration().deck().node().get(NodeParameters.ENDCMD)) {
        throw new Forbidden("a program ends the node only with ENDCMD=Y on the NODE statement");
      }
      return ending.run(arguments);
    };
  }

  private String end() {
    host.end().run();
    return "NET0999I: NODE " + node.info().name() + " IS ENDING";
  }
}
