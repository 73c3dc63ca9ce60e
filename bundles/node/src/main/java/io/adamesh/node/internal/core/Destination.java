package io.adamesh.node.internal.core;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.targets.Target;
import io.adamesh.api.targets.TargetInfo;
import java.util.concurrent.atomic.LongAdder;

/** A target in the table: where it is, and how much it was called from this node. */
public final class Destination {
  private final Target target;
  private volatile TargetInfo info;
  private final NodeInfo host;
  private final boolean here;
  final LongAdder calls = new LongAdder();

  /** A target on the node {@code host}, which is this one if {@code here}. */
  public Destination(Target target, NodeInfo host, boolean here) {
    this.target = target;
    this.info = target.info();
    this.host = host;
    this.here = here;
  }

  public Target target() {
    return target;
  }

  public TargetInfo info() {
    return info;
  }

  /** Asks the target for its info again, and returns whether that has changed. */
  boolean refresh() {
    TargetInfo before = info;
    info = target.info();
    return !info.equals(before);
  }

  public NodeInfo host() {
    return host;
  }

  public boolean isHere() {
    return here;
  }

  /** The calls that this node has handed to the target. */
  public long calls() {
    return calls.sum();
  }
}
