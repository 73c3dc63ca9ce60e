package io.adamesh.node.internal.netty;

import io.adamesh.api.BufferNeed;
import io.netty.buffer.PooledByteBufAllocator;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The direct memory that all frames share. It asks the pool, so whatever keeps a frame counts: a
 * half-sent call, an unread reply, a link's backlog or a reply that is kept for resending.
 */
final class BufferMemory {
  private static final Pattern OPTION = Pattern.compile("-xx:maxdirectmemorysize=(\\d+)([kmgt]?)");
  private static final int BITS_OF_A_UNIT = 10;

  /** The rest is for the frames of small calls, and for Java's own buffers. */
  private static final int MOST_RESERVED_PERCENT = 92;

  private static final long ONE_PERCENT =
      limitOf(ManagementFactory.getRuntimeMXBean().getInputArguments()) / 100;

  private BufferMemory() {}

  static boolean hasRoomFor(long bytes, BufferNeed need) {
    PooledByteBufAllocator pool = PooledByteBufAllocator.DEFAULT;
    long most = ONE_PERCENT * need.percent();
    long reserved = pool.metric().usedDirectMemory() + bytes;
    // After a burst the pool keeps chunks that are nearly empty. Only a walk through them tells.
    return reserved <= most
        || (reserved <= ONE_PERCENT * MOST_RESERVED_PERCENT
            && pool.pinnedDirectMemory() + bytes <= most);
  }

  /** The last option counts. Without one, or with 0, Java allows as much as the heap has. */
  static long limitOf(List<String> javaOptions) {
    long limit = 0;
    for (String option : javaOptions) {
      Matcher size = OPTION.matcher(option.toLowerCase(Locale.ROOT));
      if (size.matches()) {
        int unit = size.group(2).isEmpty() ? 0 : "kmgt".indexOf(size.group(2)) + 1;
        limit = Long.parseLong(size.group(1)) << (unit * BITS_OF_A_UNIT);
      }
    }
    return limit > 0 ? limit : Runtime.getRuntime().maxMemory();
  }
}
