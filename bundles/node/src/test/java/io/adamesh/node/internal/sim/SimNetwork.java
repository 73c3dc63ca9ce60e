package io.adamesh.node.internal.sim;

import io.adamesh.api.Loop;
import io.adamesh.api.NodeInfo;
import io.adamesh.api.Registration;
import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;

/** Nodes at numbered places, and wires that dial again each second while they are down. */
public final class SimNetwork {
  public static final long NO_PATH = Long.MAX_VALUE;

  private static final int FIRST_NODE_ID = 1000;
  private static final Duration RESTART = Duration.ofSeconds(1);
  private static final int SILENCE_MILLIS = 4500;

  public final Scheduler time = new Scheduler();

  /** The latest incarnation at each place. It may have crashed. */
  public final List<SimNode> nodes = new ArrayList<>();

  public final List<SimWire> wires = new ArrayList<>();

  private final Loop world = time.newLoop(0);
  private final Random random;
  private final ObjIntConsumer<SimNode> onStart;
  private final Consumer<ByteBuf> tap;
  private Registration dialling;

  /**
   * An empty network.
   *
   * @param onStart is given each node that starts, and its place
   * @param tap sees each packet on each link
   */
  public SimNetwork(Random random, ObjIntConsumer<SimNode> onStart, Consumer<ByteBuf> tap) {
    this.random = random;
    this.onStart = onStart;
    this.tap = tap;
    dialling = world.schedule(Duration.ZERO, this::dial);
  }

  public static int idAt(int place) {
    return FIRST_NODE_ID + place;
  }

  public static int placeOf(int nodeId) {
    return nodeId - FIRST_NODE_ID;
  }

  public void addNode() {
    nodes.add(start(nodes.size(), 1));
  }

  public void addWire(int one, int two, int weight, Duration delay) {
    wires.add(new SimWire(one, two, weight, delay));
  }

  /** Cuts a wire for a time. Each end learns of it at once, or when its heartbeat finds it. */
  public void cut(SimWire wire, Duration outage) {
    wire.downUntilNanos = Math.max(wire.downUntilNanos, world.nanoTime() + outage.toNanos());
    if (wire.link != null) {
      wire.link.cut(timeToLearn(), timeToLearn());
    }
  }

  public void mendAll() {
    wires.forEach(wire -> wire.downUntilNanos = 0);
  }

  /** Halts a node, and starts its next incarnation after a time. */
  public void crash(int place, Duration outage) {
    SimNode dead = nodes.get(place);
    if (dead.hasCrashed()) {
      return;
    }
    dead.crash();
    wires.stream().filter(wire -> wire.touches(place)).forEach(wire -> cut(wire, Duration.ZERO));
    world.schedule(
        outage, () -> nodes.set(place, start(place, dead.core.info().incarnation() + 1)));
  }

  public void stopDialling() {
    dialling.close();
  }

  /** Whether a wire has been up for so long that neither end can still refuse it. */
  public boolean isEstablished(SimWire wire) {
    return wire.isUp() && world.nanoTime() - wire.dialledNanos > RESTART.multipliedBy(2).toNanos();
  }

  /** The least sum of weights from one place to each, or {@link #NO_PATH}, by Bellman and Ford. */
  public long[] distancesFrom(int place, Predicate<SimWire> usable) {
    long[] distances = new long[nodes.size()];
    Arrays.fill(distances, NO_PATH);
    distances[place] = 0;
    List<SimWire> ways = wires.stream().filter(usable).toList();
    boolean shorter = true;
    while (shorter) {
      shorter = false;
      for (SimWire wire : ways) {
        shorter |= relax(distances, wire.one, wire.two, wire.weight);
        shorter |= relax(distances, wire.two, wire.one, wire.weight);
      }
    }
    return distances;
  }

  private static boolean relax(long[] distances, int from, int to, int weight) {
    if (distances[from] == NO_PATH || distances[from] + weight >= distances[to]) {
      return false;
    }
    distances[to] = distances[from] + weight;
    return true;
  }

  /** Each has its own allocator, since what a crashed node held is not leaked. */
  private SimNode start(int place, long incarnation) {
    NodeInfo info = new NodeInfo("N" + place, idAt(place), incarnation);
    SimNode node = new SimNode(time, info, 1 + random.nextInt(3), Scheduler.newAllocator());
    onStart.accept(node, place);
    return node;
  }

  private void dial() {
    for (SimWire wire : wires) {
      SimNode one = nodes.get(wire.one);
      SimNode two = nodes.get(wire.two);
      if (!wire.isUp()
          && wire.downUntilNanos <= world.nanoTime()
          && !one.hasCrashed()
          && !two.hasCrashed()) {
        cut(wire, Duration.ZERO);
        wire.link = new SimLink(one, two, wire.weight);
        wire.link.delay = wire.delay;
        wire.link.tap = tap;
        wire.dialledNanos = world.nanoTime();
      }
    }
    dialling = world.schedule(RESTART, this::dial);
  }

  private Duration timeToLearn() {
    return Duration.ofMillis(random.nextInt(random.nextBoolean() ? 20 : SILENCE_MILLIS));
  }
}
