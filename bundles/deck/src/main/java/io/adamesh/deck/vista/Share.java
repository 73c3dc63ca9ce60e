package io.adamesh.deck.vista;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one source has at one target. */
public final class Share {
  public final Source source;
  public final Destination target;

  /** Whether the next ET or BT should reach the target, even if no work is known there. */
  public boolean touched;

  /** Stands for the rules by which the target's OP was found to suit the source. */
  public @Nullable Object openedBy;

  private final Set<Share> working;
  private boolean changed;

  Share(Source source, Destination target, Set<Share> working) {
    this.source = source;
    this.target = target;
    this.working = working;
  }

  /** Notes a hold or a change. */
  public void addWork(boolean changes) {
    changed |= changes;
    working.add(this);
  }

  public void endWork() {
    changed = false;
    working.remove(this);
  }

  public boolean hasWork() {
    return working.contains(this);
  }

  public boolean hasChanges() {
    return changed;
  }
}
