package io.adamesh.node.internal.mesh;

import io.adamesh.node.internal.sim.Scheduler;
import io.adamesh.node.internal.sim.SimClient;
import io.adamesh.node.internal.sim.SimDatabase;
import io.adamesh.node.internal.sim.SimLink;
import io.adamesh.node.internal.sim.SimNode;
import java.time.Duration;

/** A client on node EDGE, which is linked to node DATA with database 12. */
abstract class TwoSimNodes {
  static final Duration SECOND = Duration.ofSeconds(1);

  final Scheduler time = new Scheduler();
  final SimNode edge = new SimNode(time, "EDGE", 101);
  final SimNode data = new SimNode(time, "DATA", 102);
  final SimDatabase database = data.addDatabase(12);
  final SimClient client = new SimClient(time, edge);
  final SimLink link = join(edge, data, 20);

  SimLink join(SimNode one, SimNode two, int weight) {
    SimLink joined = new SimLink(one, two, weight);
    time.pass(SECOND);
    return joined;
  }
}
