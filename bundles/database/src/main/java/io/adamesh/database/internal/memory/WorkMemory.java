package io.adamesh.database.internal.memory;

import io.adamesh.api.Heap;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** What the running calls of all databases need beyond {@link KeptMemory}, until they end. */
public final class WorkMemory {
  private static final long MOST_WITH_KEPT_BYTES = Heap.share(75);
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  private static long taken;

  /** The part of {@link #taken} whose calls wait for more, and so will not end by themselves. */
  private static long ofWaiters;

  private WorkMemory() {}

  /** Takes bytes if they are free now. */
  public static synchronized boolean tryTake(long bytes) {
    boolean free = taken + bytes <= room();
    taken += free ? bytes : 0;
    return free;
  }

  /** Takes more bytes for a call that has some. It waits a little if other calls may make room. */
  public static synchronized boolean take(long ownBytes, long moreBytes) {
    long endNanos = System.nanoTime() + PATIENCE.toNanos();
    ofWaiters += ownBytes;
    try {
      while (!tryTake(moreBytes)) {
        long leftNanos = endNanos - System.nanoTime();
        if (leftNanos <= 0 || taken == ofWaiters || ownBytes + moreBytes > room()) {
          return false;
        }
        TimeUnit.NANOSECONDS.timedWait(WorkMemory.class, leftNanos);
      }
      return true;
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      return false;
    } finally {
      ofWaiters -= ownBytes;
    }
  }

  public static synchronized void giveBack(long bytes) {
    taken -= bytes;
    WorkMemory.class.notifyAll();
  }

  private static long room() {
    return MOST_WITH_KEPT_BYTES - KeptMemory.ofAll();
  }
}
