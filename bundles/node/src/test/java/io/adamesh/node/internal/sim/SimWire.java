package io.adamesh.node.internal.sim;

import java.time.Duration;

/** A LINK statement with RESTART: it joins two places, whichever incarnations run there. */
public final class SimWire {
  public final int one;
  public final int two;
  int weight;
  Duration delay;
  SimLink link;
  long dialledNanos;

  /** No dial succeeds before this time. */
  long downUntilNanos;

  SimWire(int one, int two, int weight, Duration delay) {
    this.one = one;
    this.two = two;
    this.weight = weight;
    this.delay = delay;
  }

  public boolean isUp() {
    return link != null && !link.isCut();
  }

  public boolean touches(int place) {
    return one == place || two == place;
  }

  public int weight() {
    return weight;
  }

  public void reweigh(int newWeight) {
    weight = newWeight;
    if (isUp()) {
      link.reweigh(newWeight);
    }
  }

  public void setDelay(Duration newDelay) {
    delay = newDelay;
    if (isUp()) {
      link.delay = newDelay;
    }
  }
}
