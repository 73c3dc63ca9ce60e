package io.adamesh.node.internal;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.Health;
import io.adamesh.api.Messages;
import io.adamesh.api.NodeInfo;
import io.adamesh.api.cache.Leases;
import io.adamesh.api.call.Problem;
import io.adamesh.api.driver.Network;
import io.adamesh.deck.AdarunParameters;
import io.adamesh.deck.Deck;
import io.adamesh.deck.NodeParameters;
import io.adamesh.node.internal.core.Limits;
import io.adamesh.node.internal.core.NodeCore;
import io.adamesh.node.internal.lease.LeaseCore;
import io.adamesh.node.internal.mesh.MeshCore;
import io.adamesh.node.internal.netty.NettyNetwork;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;

/** A node on real sockets, put together from its deck. It knows nothing of OSGi. */
public final class NodeRuntime implements AutoCloseable {
  private static final Duration DRAIN_TIME = Duration.ofSeconds(5);
  private static final Duration DRAIN_ROUND = Duration.ofMillis(20);

  private final NodeHealth health = new NodeHealth();
  private final LiveConfiguration configuration;
  private final NettyNetwork network;
  private final NodeCore core;
  private final MeshCore mesh;

  /** Starts the loops. Drivers and targets add themselves. */
  public NodeRuntime(Deck deck, Messages messages) {
    this(deck, messages, Incarnations.at(System.currentTimeMillis()));
  }

  NodeRuntime(Deck deck, Messages messages, long incarnation) {

    AtomicReference<Limits> limits = new AtomicReference<>(NodeSettings.limitsOf(deck));
    int loops = deck.node().get(NodeParameters.LOOPS);
    network = new NettyNetwork(loops > 0 ? loops : defaultLoops(), messages, health);
    NodeInfo info =
        new NodeInfo(deck.node().name(), deck.adarun().get(AdarunParameters.TARGETID), incarnation);
    core =
        new NodeCore(
            info, network.loops(), () -> requireNonNull(limits.get()), Clock.systemUTC(), messages);
    mesh = new MeshCore(core);
    // Any change of the deck may refuse or alter what a cache has.
    LeaseCore leases = core.leases();
    configuration = new LiveConfiguration(deck, () -> leases.announceAndWait(Leases.ALL));
    core.targets().explainWith(id -> health.causeOf("DATABASE " + id));
    configuration.follow(first -> new NodeSettings(first, health, core.targets(), limits));
    configuration.follow(
        first -> new TlsSettings(first, network.tls(), network.controlLoop(), messages, health));
  }

  /**
   * Refuses the sessions that need the coordinator, by the deck or this store, while it is away.
   */
  public void expectCoordinator(Path store) {
    configuration.follow(first -> new CoordinatorSettings(first, core.supervision(), store));
  }

  /**
   * Half the cores: the kernel's share of the network work needs the rest. But a single loop leaves
   * the second of two cores partly idle.
   */
  private static int defaultLoops() {
    return Math.max(2, Math.min(16, Runtime.getRuntime().availableProcessors() / 2));
  }

  /**
   * Refuses new calls, gives running ones a few seconds, and tells other nodes of their sessions.
   */
  public void finishCalls() {
    health.down("NODE " + core.info().name(), "it is ending");
    core.admission()
        .close(Problem.SHUTTING_DOWN.because("node " + core.info().name() + " is ending"));
    mesh.withdraw();
    long deadline = System.nanoTime() + DRAIN_TIME.toNanos();
    while ((mesh.leave(/* alsoBusy= */ false) > 0 || core.admission().running() > 0)
        && System.nanoTime() - deadline < 0) {
      LockSupport.parkNanos(DRAIN_ROUND.toNanos());
    }
    mesh.leave(/* alsoBusy= */ true);
  }

  @Override
  public void close() {
    network.close();
  }

  public NodeCore core() {
    return core;
  }

  public MeshCore mesh() {
    return mesh;
  }

  public Network network() {
    return network;
  }

  public Health health() {
    return health;
  }

  public LiveConfiguration configuration() {
    return configuration;
  }
}
