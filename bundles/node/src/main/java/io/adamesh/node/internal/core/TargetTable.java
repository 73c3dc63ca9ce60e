package io.adamesh.node.internal.core;

import io.adamesh.api.Registration;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Problem;
import io.adamesh.api.targets.Server;
import io.adamesh.api.targets.Target;
import io.adamesh.api.targets.TargetInfo;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which target an ID stands for. Lookups take no lock; any thread may use it. */
public final class TargetTable {
  private static final int MOST_SERVERS = 4096;

  private final Map<Integer, Destination> local = new ConcurrentHashMap<>();
  private final Set<Integer> seen = ConcurrentHashMap.newKeySet();
  private final List<Consumer<Set<Integer>>> watchers = new CopyOnWriteArrayList<>();
  private final Map<String, Server> localServers = new ConcurrentHashMap<>();
  private final AtomicInteger lastServer = new AtomicInteger();
  private volatile Set<Integer> sources = Set.of();
  private volatile IntFunction<String> whyDown = id -> "";
  private volatile Others others = new Others(Map.of(), Map.of(), List.of(), Map.of());

  /**
   * What is known of the rest of the network.
   *
   * @param active the targets that can be reached, by ID
   * @param awaited those whose path was lost less than GRACE ago. A call to one waits
   * @param taken by what each ID is in use, in any domain, unless only by LOCAL targets
   */
  public record Others(
      Map<Integer, List<Destination>> active,
      Map<Integer, Destination> awaited,
      List<Server> servers,
      Map<Integer, String> taken) {}

  /** After each change, tells the IDs that it may concern, on the thread that made it. */
  public void watch(Consumer<Set<Integer>> watcher) {
    watchers.add(watcher);
  }

  /**
   * Says where to learn why a target of the deck does not run. It gives nothing for any other ID.
   */
  public void explainWith(IntFunction<String> cause) {
    whyDown = cause;
  }

  /** Notes an ID that the deck gives to a target, which may not be running yet. */
  public void expect(int id) {
    seen.add(id);
  }

  /** Names the databases that Vista has rules for. */
  public void setSources(Set<Integer> ids) {
    sources = Set.copyOf(ids);
  }

  boolean isSource(int id) {
    return sources.contains(id);
  }

  boolean hasSeen(int id) {
    return seen.contains(id);
  }

  /** Why the rest of the network leaves no room for such a target here, if it does not. */
  public Optional<String> whyTaken(TargetInfo info) {
    Others now = others;
    return Optional.ofNullable(now.taken().get(info.id()))
        .or(
            () ->
                now.active().getOrDefault(info.id(), List.of()).stream()
                    .filter(other -> clash(info, other.info()))
                    .map(other -> "already active on node " + other.host().name())
                    .findFirst())
        .map(use -> "Target " + info.id() + " is " + use);
  }

  void add(Destination destination) {
    TargetInfo info = destination.info();
    Optional<String> taken = whyTaken(info);
    if (taken.isPresent()) {
      throw new IllegalStateException(taken.get());
    }
    if (local.putIfAbsent(info.id(), destination) != null) {
      throw new IllegalStateException("Target " + info.id() + " is already active on this node");
    }
    seen.add(info.id());
    changed(Set.of(info.id()));
  }

  boolean remove(Destination destination) {
    boolean removed = local.remove(destination.info().id(), destination);
    if (removed) {
      localServers.values().removeIf(server -> server.target() == destination.info().id());
    }
    changed(Set.of(destination.info().id()));
    return removed;
  }

  /** Takes up a target's info again, and returns its entry if that has changed. */
  Optional<Destination> refresh(Target target) {
    Optional<Destination> changed =
        Optional.ofNullable(local.get(target.info().id()))
            .filter(destination -> destination.target().equals(target) && destination.refresh());
    changed.ifPresent(destination -> changed(Set.of(destination.info().id())));
    return changed;
  }

  Registration addServer(int target, String name) {
    Server server = new Server(name, target, lastServer.incrementAndGet());
    if (!local.containsKey(target)) {
      throw new IllegalStateException("Target " + target + " is not active on this node");
    }
    if (localServers.size() >= MOST_SERVERS) {
      throw new IllegalStateException("This node already has " + MOST_SERVERS + " servers");
    }
    if (others.servers().stream().anyMatch(other -> other.name().equals(name))
        || localServers.putIfAbsent(name, server) != null) {
      throw new IllegalStateException("Server " + name + " is already registered");
    }
    changed(Set.of());
    return () -> {
      localServers.remove(name, server);
      changed(Set.of());
    };
  }

  /** This node's own servers, by name. */
  public List<Server> localServers() {
    return List.copyOf(new TreeMap<>(localServers).values());
  }

  List<Server> servers() {
    return Stream.concat(localServers().stream(), others.servers().stream()).toList();
  }

  /** Replaces all that is known of the rest of the network. */
  public void setOthers(Others now) {
    seen.addAll(now.active().keySet());
    Set<Integer> ids = new HashSet<>(others.active().keySet());
    ids.addAll(now.active().keySet());
    others = now;
    changed(ids);
  }

  private void changed(Set<Integer> ids) {
    watchers.forEach(watcher -> watcher.accept(ids));
  }

  /**
   * Every target in the network with an ID, this node's own first. Only LOCAL ones may share it.
   */
  public List<Destination> withId(int id) {
    return Stream.concat(
            Stream.ofNullable(local.get(id)), others.active().getOrDefault(id, List.of()).stream())
        .toList();
  }

  /** Whether two targets cannot be in one network. Only LOCAL targets may share an ID. */
  public static boolean clash(TargetInfo one, TargetInfo other) {
    return one.id() == other.id() && !(one.local() && other.local());
  }

  /** This node's own targets, by ID. */
  public List<Destination> local() {
    return local.values().stream()
        .sorted(Comparator.comparingInt(each -> each.info().id()))
        .toList();
  }

  /** Every target in the network, by ID. */
  public List<Destination> all() {
    return Stream.concat(
            local.values().stream(), others.active().values().stream().flatMap(List::stream))
        .sorted(Comparator.comparingInt(each -> each.info().id()))
        .toList();
  }

  /**
   * The target that a call may go to, or null.
   *
   * @param fromPeer whether another node sent the call, which then ends here
   */
  public @Nullable Destination find(int id, boolean fromPeer) {
    Destination own = local.get(id);
    if (own != null || fromPeer) {
      return own != null && fromPeer && own.info().local() ? null : own;
    }
    Others now = others;
    List<Destination> active = now.active().get(id);
    if (active == null) {
      return now.awaited().get(id);
    }
    return active.size() == 1 && !active.get(0).info().local() ? active.get(0) : null;
  }

  /** Why {@link #find} finds nothing. */
  public Failure whyAbsent(int id) {
    List<Destination> known = new ArrayList<>(others.active().getOrDefault(id, List.of()));
    Optional.ofNullable(local.get(id)).ifPresent(known::add);
    String hosts =
        known.stream().map(each -> each.host().name()).collect(Collectors.joining(" and "));
    if (known.stream().anyMatch(each -> each.info().local())) {
      return Problem.TARGET_LOCAL.because("target " + id + " is LOCAL to node " + hosts);
    }
    if (known.size() > 1) {
      return Problem.TARGET_INACTIVE.because("target " + id + " is claimed by both " + hosts);
    }
    String down = whyDown.apply(id);
    if (!down.isEmpty()) {
      return Problem.TARGET_INACTIVE.because(
          "target " + id + " of this node is not active: " + down);
    }
    if (seen.contains(id)) {
      return Problem.TARGET_INACTIVE.because(
          "target " + id + " is not active, or its node cannot be reached");
    }
    return Problem.TARGET_UNKNOWN.because(
        id == 0
            ? "the call names no database, and its driver has no DEFAULTDB"
            : "no node has target " + Integer.toUnsignedString(id));
  }
}
