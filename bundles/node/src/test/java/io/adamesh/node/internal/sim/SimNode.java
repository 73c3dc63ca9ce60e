package io.adamesh.node.internal.sim;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.node.internal.core.Limits;
import io.adamesh.node.internal.core.NodeCore;
import io.adamesh.node.internal.mesh.MeshCore;
import io.netty.buffer.UnpooledByteBufAllocator;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The real core and mesh of one node, on simulated loops. */
public final class SimNode {
  public final List<String> log = new ArrayList<>();
  public final List<Scheduler.SimLoop> loops = new ArrayList<>();
  public final NodeCore core;
  public final MeshCore mesh;
  public Duration replyTime = Duration.ofSeconds(60);
  public Duration keepTime = Duration.ofSeconds(60);
  public Duration grace = Duration.ofSeconds(10);
  public int maxCalls = 200;
  public long maxBufferBytes = Long.MAX_VALUE;
  public int maxSessions = 1000;
  public boolean uniqueLinks;
  public int maxPath = 4;
  public String domain = "";
  private final UnpooledByteBufAllocator memory;

  public SimNode(Scheduler scheduler, NodeInfo info, int loopCount) {
    this(scheduler, info, loopCount, scheduler.allocator);
  }

  SimNode(Scheduler scheduler, NodeInfo info, int loopCount, UnpooledByteBufAllocator memory) {
    this.memory = memory;
    for (int index = 0; index < loopCount; index++) {
      loops.add(scheduler.newLoop(index, memory));
    }
    core =
        new NodeCore(
            info,
            List.copyOf(loops),
            this::limits,
            Clock.systemUTC(),
            (id, text) -> log.add(id + " " + text));
    mesh = new MeshCore(core);
  }

  public SimNode(Scheduler scheduler, String name, int id) {
    this(scheduler, new NodeInfo(name, id, 1), 2);
  }

  private Limits limits() {
    return new Limits(
        replyTime,
        keepTime,
        grace,
        maxCalls,
        maxBufferBytes,
        1 << 20,
        maxSessions,
        uniqueLinks,
        maxPath,
        domain);
  }

  public SimDatabase addDatabase(int id) {
    return addDatabase(new TargetInfo(id, false, false));
  }

  public SimDatabase addDatabase(TargetInfo info) {
    SimDatabase database = new SimDatabase(info);
    database.registration = core.addTarget(database);
    return database;
  }

  public int conversationCount() {
    return loops.stream().mapToInt(mesh::conversationCount).sum();
  }

  /** The bytes of the frames that its allocator has given out and not got back. */
  public long bytesInUse() {
    return memory.metric().usedHeapMemory();
  }

  public boolean hasCrashed() {
    return loops.get(0).halted;
  }

  public void crash() {
    loops.forEach(loop -> loop.halted = true);
  }
}
