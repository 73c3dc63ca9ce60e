package io.adamesh.deck.vista;

import java.util.ArrayList;
import java.util.List;

/** A target that the session uses, through one source or several. */
public final class Destination {
  public final int id;
  public final List<Share> shares = new ArrayList<>(1);

  /** The OP that the target has had. */
  public Opening inForce = Opening.NONE;

  /** Whether the target has forgotten the session since. */
  public boolean lost;

  /** ISL and ISQ of the reply to that OP. */
  public long platform;

  public long version;

  Destination(int id) {
    this.id = id;
  }

  public boolean hasWork() {
    return shares.stream().anyMatch(Share::hasWork);
  }
}
