package io.adamesh.node.internal;

import io.adamesh.api.Health;
import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.NodeInfo;
import io.adamesh.api.Text;
import io.adamesh.api.driver.Mesh;
import io.adamesh.api.driver.Network;
import io.adamesh.api.operator.CallTimes;
import io.adamesh.api.operator.ConsoleLog;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.Registry;
import io.adamesh.deck.Configuration;
import io.adamesh.deck.Deck;
import io.adamesh.deck.DeckReport;
import io.adamesh.node.internal.console.BundleVersion;
import io.adamesh.node.internal.console.NodeConsole;
import io.adamesh.node.internal.diagnosis.Printer;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads the deck, starts the node and offers its services. With a faulty deck it starts a node that
 * has no driver and no target, so that operators can still reach it and ask what is wrong.
 */
@Component(
    service = {},
    immediate = true)
@Capability(
    namespace = "osgi.service",
    attribute =
        "objectClass:List<String>=\"io.adamesh.api.Node,io.adamesh.api.Messages,io.adamesh.api.Health,"
            + "io.adamesh.api.driver.Mesh,io.adamesh.api.driver.Network,io.adamesh.api.operator.Registry,io.adamesh.api.operator.ConsoleLog,io.adamesh.deck.Configuration\"",
    effective = "active")
public final class NodeComponent {
  private static final Logger LOG = LoggerFactory.getLogger("io.adamesh.messages");
  private static final int MOST_WAITING_MESSAGES = 10_000;

  private final BundleContext context;
  private final ExecutorService logThread = boundedThread("adamesh-log");

  /** Apart from the messages, so that a flood of logged calls crowds none of them out. */
  private final ExecutorService printThread = boundedThread("adamesh-print");

  /** Its queue holds two tasks for each link or target at most, whose numbers are bounded. */
  private final ExecutorService registryThread =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          new DefaultThreadFactory("adamesh-registry"),
          new ThreadPoolExecutor.DiscardPolicy());

  private final MessageLog messages = new MessageLog(logThread, System::nanoTime, LOG);
  private final Deque<ServiceRegistration<?>> services = new ArrayDeque<>();
  private final NodeRuntime runtime;
  private final NodeConsole console;
  private final SynchronousBundleListener onShutdown;

  /** Starts the node. */
  @Activate
  public NodeComponent(BundleContext context) {
    this.context = context;
    DeckReport report =
        Deck.read(Path.of(Objects.requireNonNullElse(context.getProperty("karaf.etc"), "etc")));
    Path lastStart =
        Path.of(Objects.requireNonNullElse(context.getProperty("karaf.data"), ""), "last-start");
    runtime =
        new NodeRuntime(report.deck(), messages, Incarnations.next(lastStart, Clock.systemUTC()));
    runtime.core().leases().expectEarlierLeases();
    runtime.expectCoordinator(
        Path.of(Objects.requireNonNullElse(context.getProperty("karaf.base"), ""), "store"));
    Registry registry = new ServiceRegistry(context, registryThread);
    Printer printer = new Printer(printThread, printFile("DDPRINT"), printFile("NETPRNT"));
    console =
        new NodeConsole(
            runtime,
            new NodeConsole.Host(
                registry, printer, moduleOf(context.getBundle()), this::modules, this::endNode));
    messages.follow(console::styled, console::onMessage);
    tell(report);
    offer(ManagedObject.class, console.object());
    offer(Messages.class, messages);
    offer(Registry.class, registry);
    offer(ConsoleLog.class, console.log());
    offer(Health.class, runtime.health());
    offer(CallTimes.class, runtime.core().meters());
    offer(Network.class, runtime.network());
    offer(Mesh.class, runtime.mesh());
    offer(Node.class, runtime.core());
    offer(Configuration.class, runtime.configuration());
    // Drivers stop before this bundle does, and other nodes must be told while the links still
    // stand.
    onShutdown =
        event -> {
          if (event.getType() == BundleEvent.STOPPING
              && event.getBundle().getBundleId() == Constants.SYSTEM_BUNDLE_ID) {
            messages.issue("NET0999I", "Node " + runtime.core().info().name() + " is ending");
            runtime.finishCalls();
            console.printStatistics();
          }
        };
    context.addBundleListener(onShutdown);
  }

  /** Stops what uses the node, and then the node. */
  @Deactivate
  public void deactivate() throws InterruptedException {
    context.removeBundleListener(onShutdown);
    runtime.finishCalls();
    services.forEach(ServiceRegistration::unregister);
    runtime.close();
    for (ExecutorService thread : List.of(registryThread, printThread, logThread)) {
      thread.shutdown();
      if (!thread.awaitTermination(2, TimeUnit.SECONDS)) {
        thread.shutdownNow();
      }
    }
  }

  private static ExecutorService boundedThread(String name) {
    return new ThreadPoolExecutor(
        1,
        1,
        0,
        TimeUnit.SECONDS,
        new LinkedBlockingQueue<>(MOST_WAITING_MESSAGES),
        new DefaultThreadFactory(name));
  }

  /** Karaf's logging gives each of these loggers a file of its name. */
  private Consumer<String> printFile(String name) {
    Logger file = LoggerFactory.getLogger(name);
    return line -> file.info("{}", messages.styled(line));
  }

  private List<BundleVersion> modules() {
    return Arrays.stream(context.getBundles())
        .filter(bundle -> String.valueOf(bundle.getSymbolicName()).startsWith("io.adamesh."))
        .map(NodeComponent::moduleOf)
        .sorted(Comparator.comparing(BundleVersion::name))
        .toList();
  }

  private static BundleVersion moduleOf(Bundle bundle) {
    return new BundleVersion(
        bundle.getSymbolicName(),
        bundle.getVersion().toString(),
        Instant.ofEpochMilli(bundle.getLastModified()));
  }

  private <T> void offer(Class<T> type, T service) {
    services.addFirst(context.registerService(type, service, null));
  }

  private void tell(DeckReport report) {
    report.warnings().forEach(warning -> messages.write("AMH0101W", warning.toString()));
    report.faults().forEach(fault -> messages.write("AMH0102E", fault.toString()));
    if (!report.faults().isEmpty()) {
      String cause =
          "it has "
              + Text.counted(report.faults().size(), "fault")
              + ", so nothing of it is applied; the log and bin/adamesh check list each, and RELOAD applies the corrected files";
      runtime.health().down(NodeHealth.CONFIGURATION, cause);
      messages.write("AMH0103E", "The configuration: " + cause);
      return;
    }
    if (!report.withoutEffect().isEmpty()) {
      messages.write(
          "AMH0104I", "Accepted, but without effect: " + String.join(", ", report.withoutEffect()));
    }
    NodeInfo info = runtime.core().info();
    messages.write(
        "AMH0100I",
        "Node "
            + info.name()
            + " ("
            + info.id()
            + ") has started: transport "
            + runtime.network().transport()
            + ", event loops "
            + runtime.core().loops().size());
  }

  /**
   * Stops the framework from another thread, so that the operator still gets the command's answer.
   */
  private void endNode() {
    Bundle framework = context.getBundle(Constants.SYSTEM_BUNDLE_ID);
    Thread ending =
        new Thread(
            () -> {
              try {
                framework.stop();
              } catch (BundleException fault) {
                LOG.error("AMH0112E: The node could not be ended", fault);
              }
            },
            "adamesh-end");
    runtime.network().controlLoop().schedule(Duration.ofMillis(250), ending::start);
  }
}
