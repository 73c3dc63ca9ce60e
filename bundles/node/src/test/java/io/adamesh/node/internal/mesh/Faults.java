package io.adamesh.node.internal.mesh;

import io.adamesh.node.internal.sim.SimNetwork;
import io.adamesh.node.internal.sim.SimWire;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;

/** Draws the shape of a simulated network, and what goes wrong in it. */
final class Faults {
  /** How far the faults go. */
  enum Weather {
    /** Cuts, and crashes of nodes in between, but a path always joins all clients and databases. */
    PATH_REMAINS,
    /** Any cut, and partitions. */
    PARTITIONS,
    /** Those, and crashes of any node. */
    CRASHES
  }

  private final SimNetwork network;
  private final Random random;
  private final Weather weather;

  /** The places from 0 to below this one have the clients and databases. */
  private final int ends;

  Faults(SimNetwork network, Random random, Weather weather, int ends) {
    this.network = network;
    this.random = random;
    this.weather = weather;
    this.ends = ends;
  }

  /** Joins the nodes in a tree, anywhere from a chain to a bush, and adds wires across it. */
  void lay(List<Integer> places) {
    int size = places.size();
    int reach = 1 + random.nextInt(size);
    for (int index = 1; index < size; index++) {
      addWire(places.get(index), places.get(index - 1 - random.nextInt(Math.min(index, reach))));
    }
    for (int extra = 1 + random.nextInt(size); extra > 0; extra--) {
      int one = random.nextInt(size);
      addWire(one, (one + 1 + random.nextInt(size - 1)) % size);
    }
  }

  void inflictOne() {
    SimWire wire = network.wires.get(random.nextInt(network.wires.size()));
    switch (random.nextInt(12)) {
      case 0, 1 -> wire.reweigh(weight());
      case 2, 3 -> wire.setDelay(delay());
      case 4 -> partition();
      case 5 -> crash(random.nextInt(network.nodes.size()));
      default -> cut(wire::equals, outage());
    }
  }

  /** Splits the network into a part around one node, and the rest. */
  void partition(Duration outage) {
    int size = network.nodes.size();
    long[] distances = network.distancesFrom(random.nextInt(size), any -> true);
    long border = distances[random.nextInt(size)];
    cut(wire -> (distances[wire.one] < border) != (distances[wire.two] < border), outage);
  }

  private void partition() {
    partition(outage());
  }

  private void cut(Predicate<SimWire> doomed, Duration outage) {
    if (weather != Weather.PATH_REMAINS || endsStayJoinedWithout(doomed)) {
      network.wires.stream().filter(doomed).forEach(wire -> network.cut(wire, outage));
    }
  }

  private void crash(int place) {
    if (weather == Weather.CRASHES
        || (weather == Weather.PATH_REMAINS
            && place >= ends
            && endsStayJoinedWithout(wire -> wire.touches(place)))) {
      network.crash(place, outage());
    }
  }

  private boolean endsStayJoinedWithout(Predicate<SimWire> doomed) {
    long[] distances = network.distancesFrom(0, doomed.negate().and(network::isEstablished));
    for (int place = 0; place < ends; place++) {
      if (distances[place] == SimNetwork.NO_PATH) {
        return false;
      }
    }
    return true;
  }

  private void addWire(int one, int two) {
    network.addWire(one, two, weight(), delay());
  }

  /** Often the same, so that ways tie. */
  private int weight() {
    return random.nextBoolean() ? 10 : 1 + random.nextInt(50);
  }

  private Duration delay() {
    int slowestMillis = weather == Weather.PATH_REMAINS ? 400 : 1500;
    return Duration.ofMillis(1 + random.nextInt(random.nextInt(10) == 0 ? slowestMillis : 40));
  }

  private Duration outage() {
    return Duration.ofMillis(random.nextInt(random.nextBoolean() ? 1000 : 15_000));
  }
}
