package io.adamesh.api.cache;

/**
 * Keeps caches in step with the targets of the whole network. A target's node lends a file to other
 * nodes for a short time, and holds back a writer's reply until each has given it back or its time
 * is over. Any thread may call it.
 */
public interface Leases {
  /** In place of a file or a target: every one. */
  int ALL = 0;

  /** This node's lease on a file of any node. Nothing is asked for until it is used. */
  Lease on(int target, int file);

  /**
   * Says that reads of a file of this node may now get other replies. Call it once that shows, and
   * before the writer is answered. It does not block.
   */
  void announce(int target, int file);

  /** The same for all files, and waits until no cache has the old replies. Not for a loop. */
  void announceAndWait(int target);
}
