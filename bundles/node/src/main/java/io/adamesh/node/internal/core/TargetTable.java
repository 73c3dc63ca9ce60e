package io.adamesh.node.internal.core;

import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Problem;
import io.adamesh.api.targets.TargetInfo;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which target an ID stands for. Lookups take no lock; any thread may use it. */
public final class TargetTable {
  private final Map<Integer, Destination> local = new ConcurrentHashMap<>();
  private final Set<Integer> seen = ConcurrentHashMap.newKeySet();
  private final List<Runnable> watchers = new CopyOnWriteArrayList<>();
  private volatile Map<Integer, List<Destination>> remote = Map.of();

  /** Runs a task after each change, on the thread that made it. */
  public void watch(Runnable watcher) {
    watchers.add(watcher);
  }

  /** Notes an ID that the deck gives to a target, which may not be running yet. */
  public void expect(int id) {
    seen.add(id);
  }

  boolean hasSeen(int id) {
    return seen.contains(id);
  }

  void add(Destination destination) {
    TargetInfo info = destination.info();
    for (Destination other : remote.getOrDefault(info.id(), List.of())) {
      if (clash(info, other.info())) {
        throw new IllegalStateException(
            "Target " + info.id() + " is already active on node " + other.host().name());
      }
    }
    if (local.putIfAbsent(info.id(), destination) != null) {
      throw new IllegalStateException("Target " + info.id() + " is already active on this node");
    }
    seen.add(info.id());
    watchers.forEach(Runnable::run);
  }

  boolean remove(Destination destination) {
    boolean removed = local.remove(destination.info().id(), destination);
    watchers.forEach(Runnable::run);
    return removed;
  }

  /** Replaces all that is known of other nodes' targets. */
  public void setRemote(List<Destination> destinations) {
    Map<Integer, List<Destination>> byId =
        destinations.stream().collect(Collectors.groupingBy(each -> each.info().id()));
    seen.addAll(byId.keySet());
    remote = byId;
    watchers.forEach(Runnable::run);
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
    return Stream.concat(local.values().stream(), remote.values().stream().flatMap(List::stream))
        .sorted(Comparator.comparingInt(each -> each.info().id()))
        .toList();
  }

  /**
   * The target that a call may go to, or null.
   *
   * @param fromPeer whether another node sent the call, which then ends here
   */
  @Nullable Destination find(int id, boolean fromPeer) {
    Destination own = local.get(id);
    if (own != null || fromPeer) {
      return own != null && fromPeer && own.info().local() ? null : own;
    }
    List<Destination> others = remote.getOrDefault(id, List.of());
    return others.size() == 1 && !others.get(0).info().local() ? others.get(0) : null;
  }

  /** Why {@link #find} finds nothing. */
  Failure whyAbsent(int id) {
    List<Destination> known = new ArrayList<>(remote.getOrDefault(id, List.of()));
    Optional.ofNullable(local.get(id)).ifPresent(known::add);
    String hosts =
        known.stream().map(each -> each.host().name()).collect(Collectors.joining(" and "));
    if (known.stream().anyMatch(each -> each.info().local())) {
      return Problem.TARGET_LOCAL.because("target " + id + " is LOCAL to node " + hosts);
    }
    if (known.size() > 1) {
      return Problem.TARGET_INACTIVE.because("target " + id + " is claimed by both " + hosts);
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
