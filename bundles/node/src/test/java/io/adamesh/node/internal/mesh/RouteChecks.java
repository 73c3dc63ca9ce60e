package io.adamesh.node.internal.mesh;

import io.adamesh.node.internal.sim.SimNetwork;
import io.adamesh.node.internal.sim.SimNode;
import io.adamesh.node.internal.sim.SimWire;
import io.netty.buffer.ByteBuf;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** What must hold of the routes in a simulated network. It runs too often to use AssertJ. */
final class RouteChecks {
  /** While news travels round a loop, packets do too. That must end long before their limit. */
  private static final int MOST_HOPS = Packet.MOST_HOPS / 2;

  private static final int HOPS_OFFSET = 6;

  private RouteChecks() {}

  static void doesNotCircle(ByteBuf packet) {
    if (packet.getUnsignedShort(HOPS_OFFSET) > MOST_HOPS) {
      throw new AssertionError("A packet to node " + Packet.to(packet) + " goes in circles");
    }
  }

  /** Holds at any moment. */
  static void noRouteLoops(SimNode node) {
    for (Route route : node.mesh.allRoutes()) {
      Set<Integer> passed = new HashSet<>(route.path());
      if (passed.size() < route.path().size() || passed.contains(node.core.info().id())) {
        throw new AssertionError(node.core.info() + " has a route that loops: " + route.path());
      }
    }
  }

  /** Each node can reach just those that wires lead to, and a packet takes a shortest way. */
  static void settledOnShortestPaths(SimNetwork network) {
    for (int from = 0; from < network.nodes.size(); from++) {
      SimNode node = network.nodes.get(from);
      noRouteLoops(node);
      long[] shortest = network.distancesFrom(from, SimWire::isUp);
      for (int to = 0; to < shortest.length; to++) {
        if (to == from) {
          continue;
        }
        Optional<Route> route = node.mesh.routeTo(SimNetwork.idAt(to));
        long claimed = route.map(Route::distance).orElse(SimNetwork.NO_PATH);
        long walked = walk(network, node, network.nodes.get(to));
        if (claimed != shortest[to] || walked != shortest[to]) {
          throw new AssertionError(
              "The shortest way from N%d to N%d weighs %d, its route %d, and a packet's way %d"
                  .formatted(from, to, shortest[to], claimed, walked));
        }
      }
    }
  }

  /** The sum of the weights that a packet meets when each node forwards it by its best route. */
  private static long walk(SimNetwork network, SimNode from, SimNode to) {
    long sum = 0;
    SimNode at = from;
    for (int hops = 0; hops < network.nodes.size(); hops++) {
      if (at.equals(to)) {
        return sum;
      }
      Route route = at.mesh.routeTo(to.core.info().id()).orElse(null);
      if (route == null || !route.node().equals(to.core.info())) {
        return SimNetwork.NO_PATH;
      }
      sum += route.via().weight();
      at = network.nodes.get(SimNetwork.placeOf(route.via().node().id()));
    }
    throw new AssertionError("The routes to " + to.core.info() + " form a loop");
  }
}
