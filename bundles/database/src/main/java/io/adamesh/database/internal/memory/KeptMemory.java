package io.adamesh.database.internal.memory;

import io.adamesh.api.Heap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * What one database's users keep between calls: changes, holds, command IDs and lists. The bound is
 * for all databases together, as the heap is.
 */
public final class KeptMemory {
  private static final long MOST_BYTES = Heap.share(45);

  /** Users who keep little may go further, so that they are still served beside greedy ones. */
  private static final long MOST_BYTES_FOR_MODEST = Heap.share(52);

  private static final int MODEST_BYTES = 16 * 1024;
  private static final AtomicLong OF_ALL = new AtomicLong();

  private long bytes;
  private boolean closed;

  /** Whether a user who has so many bytes of one kind may have so many more. */
  public static boolean hasRoomFor(long ownBytes, long moreBytes) {
    long most = ownBytes + moreBytes <= MODEST_BYTES ? MOST_BYTES_FOR_MODEST : MOST_BYTES;
    return moreBytes <= 0 || OF_ALL.get() + moreBytes <= most;
  }

  static long ofAll() {
    return OF_ALL.get();
  }

  /** Counts bytes as kept, or as freed if they are negative. */
  public synchronized void add(long moreBytes) {
    if (!closed) {
      bytes += moreBytes;
      OF_ALL.addAndGet(moreBytes);
    }
  }

  /** Frees what is left, which is that of prepared transactions. */
  public synchronized void close() {
    add(-bytes);
    closed = true;
  }
}
