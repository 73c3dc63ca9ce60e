package io.adamesh.node.internal.core;

import io.adamesh.api.Heap;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Problem;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Counts the requests of which filters have copies in the heap. */
final class CopiedFrames {
  /** NC bounds the smaller ones. */
  static final int UNCOUNTED_BYTES = 64 * 1024;

  private static final long MOST_BYTES = Heap.share(15);
  private static final AtomicLong BYTES = new AtomicLong();

  private CopiedFrames() {}

  /** Returns why there is no room, or else null, and then {@link #giveBack} must follow. */
  static @Nullable Failure take(int bytes) {
    if (bytes > Heap.COPIED_FRAME_BYTES) {
      return Problem.TOO_LARGE.because(
          "JAVA_MAX_MEM lets a call that is converted or partitioned have "
              + Heap.COPIED_FRAME_BYTES
              + " bytes");
    }
    if (BYTES.addAndGet(bytes) > MOST_BYTES) {
      giveBack(bytes);
      return Problem.BUFFERS_FULL.because(
          "other calls that are converted or partitioned leave no room in JAVA_MAX_MEM");
    }
    return null;
  }

  static void giveBack(int bytes) {
    BYTES.addAndGet(-bytes);
  }
}
