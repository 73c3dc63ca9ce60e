package io.adamesh.database.internal.data;

import io.adamesh.api.BufferNeed;
import io.adamesh.api.Loop;
import io.adamesh.database.internal.memory.WorkMemory;
import java.util.EnumMap;
import java.util.Map;

/**
 * The memory of the call that this thread runs. Code that is about to take much says so here, and
 * the call gets 88 if the heap cannot spare it. It goes by the thread, since lists and records are
 * made far from the call, and also by utilities, for which it does nothing.
 */
public final class Workspace implements AutoCloseable {
  /** Each use counts with the most that it has needed at once. */
  public enum Use {
    INPUT,
    FORMATS,
    VALUES,
    RECORD,
    LISTS,
    SORT,
    REPLY
  }

  /** The threads are few, so that this much for each use needs no counting. */
  private static final int UNCOUNTED_BYTES = 256 * 1024;

  private static final ThreadLocal<Workspace> CURRENT = new ThreadLocal<>();

  private final Loop loop;
  private final Map<Use, Long> bytesByUse = new EnumMap<>(Use.class);
  private long total;

  private Workspace(Loop loop) {
    this.loop = loop;
  }

  /** Begins a call whose reply will come from a loop's allocator. */
  public static Workspace open(Loop loop) {
    Workspace workspace = new Workspace(loop);
    CURRENT.set(workspace);
    return workspace;
  }

  /** Makes sure of so many bytes in all for a use, or refuses the call. */
  public static void need(Use use, long bytes) {
    if (!has(use, bytes, /* mayWait= */ true)) {
      throw Refusal.NO_MEMORY.exception();
    }
  }

  /** The same for what a call can do without. */
  public static boolean wish(Use use, long bytes) {
    return has(use, bytes, /* mayWait= */ false);
  }

  /** Makes sure of room for a stored record, and for its values beside it. */
  public static void needToRead(byte[] stored) {
    need(Use.RECORD, 2L * stored.length);
  }

  /** Makes sure of room to write the largest record anew that the call has read. */
  public static void needToRewriteRecord() {
    Workspace current = CURRENT.get();
    if (current != null) {
      need(Use.INPUT, 2 * current.bytesByUse.getOrDefault(Use.RECORD, 0L));
    }
  }

  private static boolean has(Use use, long bytes, boolean mayWait) {
    Workspace current = bytes <= UNCOUNTED_BYTES ? null : CURRENT.get();
    return current == null || current.grow(use, bytes, mayWait);
  }

  private boolean grow(Use use, long bytes, boolean mayWait) {
    long more = bytes - bytesByUse.getOrDefault(use, 0L);
    if (more <= 0) {
      return true;
    }
    // Replies that clients do not read stay in the frames' memory long after their calls.
    if (use == Use.REPLY && !loop.hasRoomFor(bytes / 2, BufferNeed.LARGE)) {
      return false;
    }
    boolean taken = mayWait ? WorkMemory.take(total, more) : WorkMemory.tryTake(more);
    if (taken) {
      bytesByUse.put(use, bytes);
      total += more;
    }
    return taken;
  }

  @Override
  public void close() {
    CURRENT.remove();
    if (total > 0) {
      WorkMemory.giveBack(total);
    }
  }
}
