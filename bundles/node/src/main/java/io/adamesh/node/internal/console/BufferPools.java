package io.adamesh.node.internal.console;

import io.netty.buffer.PoolArenaMetric;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.buffer.PooledByteBufAllocatorMetric;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The pools that frames come from, in the layout of the NETB messages. Each arena is a subpool. */
final class BufferPools {
  private static final String RULE = "NETB000I: -----";
  private static final int KIB = 1024;

  private final Map<String, Long> highest = new HashMap<>();

  synchronized List<String> lines() {
    PooledByteBufAllocatorMetric pool = PooledByteBufAllocator.DEFAULT.metric();
    List<String> lines = new ArrayList<>(List.of(RULE));
    long total =
        addPool(lines, "DRCT", pool.directArenas(), pool.chunkSize())
            + addPool(lines, "HEAP", pool.heapArenas(), pool.chunkSize());
    lines.add(Layout.format("NETB013I: Combined Buffer Pools Size %24d K", total / KIB));
    lines.add(RULE);
    return lines;
  }

  private long addPool(
      List<String> lines, String name, List<PoolArenaMetric> arenas, int chunkBytes) {
    lines.add("NETB001I:          Statistics For Buffer Pool " + name + " Loc = ANY");
    lines.add(RULE);
    long reserved = 0;
    long free = 0;
    for (PoolArenaMetric arena : arenas) {
      if (arena.numAllocations() > 0) {
        reserved += arena.numActiveBytes();
        free += addArena(lines, arena, chunkBytes);
      }
    }
    lines.add(
        Layout.format(
            "NETB009I: High Allc= %d Curr Allc = %d Curr Avail = %d K",
            highest.merge(name, reserved, Math::max) / KIB, reserved / KIB, free / KIB));
    lines.add(RULE);
    return reserved;
  }

  /** Returns the arena's free bytes. */
  private static long addArena(List<String> lines, PoolArenaMetric arena, int chunkBytes) {
    List<Integer> freeBytes = new ArrayList<>();
    arena.chunkLists().forEach(list -> list.forEach(chunk -> freeBytes.add(chunk.freeBytes())));
    long chunks = freeBytes.size();
    long full = freeBytes.stream().filter(bytes -> bytes == 0).count();
    long empty = freeBytes.stream().filter(bytes -> bytes == chunkBytes).count();
    long free = freeBytes.stream().mapToLong(Integer::longValue).sum();
    long reserved = arena.numActiveBytes();
    lines.add(
        "NETB008I: Req ="
            + four(
                arena.numSmallAllocations(),
                arena.numNormalAllocations(),
                arena.numHugeAllocations(),
                arena.numDeallocations()));
    lines.add(
        "NETB010I: Elm ="
            + four(chunks, full, chunks - full - empty, empty)
            + ", Sz = "
            + chunkBytes / KIB
            + " K");
    lines.add(
        "NETB011I: Str ="
            + four(
                reserved / KIB,
                (reserved - free) / KIB,
                free / KIB,
                Math.max(0, reserved - chunks * chunkBytes) / KIB)
            + " K");
    lines.add(
        "NETB012I: Exp ="
            + four(
                arena.numChunkAllocations(),
                arena.numChunkDeallocations(),
                chunks,
                arena.numThreadCaches()));
    lines.add(RULE);
    return free;
  }

  private static String four(long first, long second, long third, long fourth) {
    return Layout.format("(%8d,%8d,%8d,%8d)", first, second, third, fourth);
  }
}
