package io.adamesh.avi.internal.partition;

/**
 * What a client's command ID stands for. It never changes, so a call that fails has moved nothing.
 */
interface Cursor {
  /** The room that it takes among the saved lists. */
  default int savedIsns() {
    return 0;
  }

  /** What it takes in memory, roughly. */
  default long bytes() {
    return 256 + (long) Integer.BYTES * savedIsns();
  }
}
