package io.adamesh.node.internal.core;

import io.adamesh.api.Loop;
import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.NodeInfo;
import io.adamesh.api.Registration;
import io.adamesh.api.cache.Leases;
import io.adamesh.api.cache.Standing;
import io.adamesh.api.call.Caller;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.ReplyListener;
import io.adamesh.api.call.Session;
import io.adamesh.api.driver.ClientSession;
import io.adamesh.api.driver.Driver;
import io.adamesh.api.driver.LineMonitor;
import io.adamesh.api.driver.Link;
import io.adamesh.api.targets.Server;
import io.adamesh.api.targets.Target;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.node.internal.diagnosis.Traces;
import io.adamesh.node.internal.lease.LeaseCore;
import io.adamesh.node.internal.lines.Lines;
import io.adamesh.node.internal.timing.Meters;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The node itself. It opens no socket and starts no thread, so a test can drive it step by step.
 */
public final class NodeCore implements Node {
  private static final Logger LOG = LoggerFactory.getLogger(NodeCore.class);

  private final NodeInfo info;
  private final List<Loop> loops;
  private final Supplier<Limits> limits;
  private final Messages messages;
  private final Statistics statistics = new Statistics();
  private final TargetTable targets = new TargetTable();
  private final MoveCore moves = new MoveCore();
  private final Clock clock;
  private final Traces traces;
  private final Lines lines;
  private final Map<String, String> notes = new ConcurrentHashMap<>();
  private final Admission admission;
  private final LeaseCore leases;
  private final NodeTransactions transactions = new NodeTransactions();
  private final NodeSupervision supervision;
  private final FailureLog failures;
  private final Meters meters;
  private final List<LoopSessions> sessions;
  private final AtomicLong lastSessionId = new AtomicLong();
  private volatile List<Filter> filters = List.of();
  private volatile @Nullable CallWatcher watcher;

  /**
   * A node on the given loops, each at its own index.
   *
   * @param limits asked again for each call
   */
  public NodeCore(
      NodeInfo info, List<Loop> loops, Supplier<Limits> limits, Clock clock, Messages messages) {
    this.info = info;
    this.loops = List.copyOf(loops);
    this.limits = limits;
    this.messages = messages;
    this.clock = clock;
    traces = new Traces(clock);
    lines = new Lines(traces);
    leases = new LeaseCore(info.incarnation(), loops.get(0), targets);
    admission = new Admission(limits, statistics);
    failures = new FailureLog(clock, messages, statistics);
    meters =
        new Meters(
            loops,
            id -> targets.hasSeen(id) || targets.isSource(id),
            messages,
            () -> statistics.add(Statistic.CALLS_SLOW));
    sessions = loops.stream().map(loop -> new LoopSessions(loop, this)).toList();
    supervision = new NodeSupervision(this, sessions);
  }

  @Override
  public ClientSession openSession(Loop loop, Caller caller, ReplyListener replies) {
    statistics.add(Statistic.SESSIONS_STARTED);
    return openSession(loop, info, caller, replies);
  }

  /** Starts the session of a client of any node. */
  public NodeSession openSession(
      Loop loop, NodeInfo entryNode, Caller caller, ReplyListener replies) {
    return open(loop, entryNode, /* fromPeer= */ !entryNode.equals(info), caller, replies);
  }

  /** Starts the target's side of a movable session, whose client may be this node's own. */
  NodeSession openSeat(Loop loop, NodeInfo entryNode, Caller caller, ReplyListener replies) {
    return open(loop, entryNode, /* fromPeer= */ true, caller, replies);
  }

  private NodeSession open(
      Loop loop, NodeInfo entryNode, boolean fromPeer, Caller caller, ReplyListener replies) {
    LoopSessions home = sessions.get(loop.index());
    long id = lastSessionId.incrementAndGet();
    return home.add(new NodeSession(this, home, id, entryNode, fromPeer, caller, replies));
  }

  @Override
  public MoveCore moves() {
    return moves;
  }

  @Override
  public Registration addTarget(Target target) {
    Destination destination = new Destination(target, info, /* here= */ true);
    leases.onTargetStarting(destination.info().id());
    try {
      targets.add(destination);
    } catch (IllegalStateException taken) {
      messages.issue(
          "ADAM98",
          String.format(
              Locale.ROOT,
              "%05d TARGET INITIALIZATION ERROR: DUP ID: %s",
              destination.info().id(),
              taken.getMessage()));
      throw taken;
    }
    messages.issue(
        "NET0042I",
        String.format(Locale.ROOT, "Local Target %05d active", destination.info().id()));
    return () -> {
      if (targets.remove(destination)) {
        leases.announce(destination.info().id(), Leases.ALL);
        messages.issue(
            "AMH0111I",
            String.format(Locale.ROOT, "Local Target %05d inactive", destination.info().id()));
        sessions.forEach(
            loop -> loop.forEach(session -> session.branches.onTargetRemoved(destination)));
      }
    };
  }

  @Override
  public void announce(Target target) {
    targets
        .refresh(target)
        .ifPresent(
            changed ->
                sessions.forEach(
                    loop -> loop.forEach(session -> session.branches.onTargetChanged(changed))));
    leases.announce(target.info().id(), Leases.ALL);
  }

  @Override
  public Registration addServer(int target, String name) {
    return targets.addServer(target, name);
  }

  @Override
  public List<Server> servers() {
    return targets.servers();
  }

  @Override
  public Registration addFilter(Filter filter) {
    changeFilters(list -> list.add(filter));
    announceIfAtTarget(filter);
    return () -> {
      changeFilters(list -> list.remove(filter));
      announceIfAtTarget(filter);
    };
  }

  /** Such a filter stands behind the caches, and may change or refuse what they would answer. */
  private void announceIfAtTarget(Filter filter) {
    if (!filter.stage().atEntry()) {
      leases.announce(Leases.ALL, Leases.ALL);
    }
  }

  @Override
  public NodeTransactions transactions() {
    return transactions;
  }

  @Override
  public LeaseCore leases() {
    return leases;
  }

  @Override
  public @Nullable Standing standing(Session session, int target) {
    Branch branch = ((NodeSession) session).branches.reach(target);
    return branch == null ? null : branch.standing();
  }

  private synchronized void changeFilters(Consumer<List<Filter>> change) {
    List<Filter> changed = new ArrayList<>(filters);
    change.accept(changed);
    changed.sort(Comparator.comparing(Filter::stage));
    filters = List.copyOf(changed);
    sessions.forEach(loop -> loop.forEach(NodeSession::onFiltersChanged));
  }

  @Override
  public LineMonitor addDriver(Driver driver) {
    return lines.add(driver);
  }

  @Override
  public LineMonitor addLink(Link link) {
    return lines.add(link);
  }

  @Override
  public Map<String, String> notes() {
    return notes;
  }

  /** Refuses new sessions and new transactions from now on, or takes them again. */
  public void setDraining(boolean draining) {
    admission.drainAfter(draining ? lastSessionId.get() : Long.MAX_VALUE);
  }

  /** The sessions that are wanted, oldest first. Each loop is asked for its own. */
  public CompletableFuture<List<SessionView>> sessions(Predicate<NodeSession> wanted) {
    List<CompletableFuture<List<SessionView>>> parts =
        sessions.stream().map(loop -> loop.view(wanted)).toList();
    return CompletableFuture.allOf(parts.toArray(CompletableFuture<?>[]::new))
        .thenApply(
            all ->
                parts.stream()
                    .flatMap(part -> part.join().stream())
                    .sorted(Comparator.comparingLong(SessionView::id))
                    .toList());
  }

  /** Shows every call to a watcher, or to none. */
  public void setWatcher(@Nullable CallWatcher newWatcher) {
    watcher = newWatcher;
  }

  public @Nullable CallWatcher watcher() {
    return watcher;
  }

  @Override
  public void report(Caller caller, int target, Failure failure) {
    failures.add(caller, target, failure);
  }

  /** Runs another bundle's code, whose fault must not stop what the node is doing. */
  void guarded(String owner, Runnable foreign) {
    try {
      foreign.run();
    } catch (RuntimeException | LinkageError fault) {
      internalFault(owner, fault);
    }
  }

  Failure internalFault(String owner, Throwable fault) {
    LOG.error("AMH0112E: Fault in {}", owner, fault);
    return Problem.INTERNAL_FAULT.because(owner + " failed with " + fault.getClass().getName());
  }

  @Override
  public NodeInfo info() {
    return info;
  }

  @Override
  public int maxFrameBytes() {
    return limits().maxFrameBytes();
  }

  @Override
  public @Nullable TargetInfo targetInfo(int id) {
    Destination destination = targets.find(id, /* fromPeer= */ false);
    return destination == null ? null : destination.info();
  }

  @Override
  public @Nullable Target ownTarget(int id) {
    Destination destination = targets.find(id, /* fromPeer= */ false);
    return destination != null && destination.isHere() ? destination.target() : null;
  }

  @Override
  public Optional<Link> link(String name) {
    return lines.link(name).map(watched -> (Link) watched.line());
  }

  @Override
  public boolean hasSeenTarget(int id) {
    return targets.hasSeen(id);
  }

  @Override
  public boolean isSourceDatabase(int id) {
    return targets.isSource(id);
  }

  /** The open sessions, those of other nodes' clients included. */
  public int sessionCount() {
    return sessions.stream().mapToInt(LoopSessions::count).sum();
  }

  public List<Loop> loops() {
    return loops;
  }

  public Limits limits() {
    return limits.get();
  }

  public Messages messages() {
    return messages;
  }

  public Statistics statistics() {
    return statistics;
  }

  public TargetTable targets() {
    return targets;
  }

  public Lines lines() {
    return lines;
  }

  public Traces traces() {
    return traces;
  }

  public Clock clock() {
    return clock;
  }

  @Override
  public NodeSupervision supervision() {
    return supervision;
  }

  public Admission admission() {
    return admission;
  }

  public Meters meters() {
    return meters;
  }

  public FailureLog failures() {
    return failures;
  }

  /** The filters of the chain, in their order. */
  public List<Filter> filters() {
    return filters;
  }
}
