package io.adamesh.node.internal.sim;

import java.util.Map;
import java.util.TreeMap;

/** A transaction that stores one record in each of several databases. */
public final class SimTransfer {
  /** The number of the client's ET. */
  public final long number;

  /** The record's number, by target. */
  public final Map<Integer, Long> records = new TreeMap<>();

  /** The response to its prepare, by target. */
  public final Map<Integer, Integer> votes = new TreeMap<>();

  /** Whether the manager has decided to commit it. */
  public boolean committed;

  SimTransfer(long number) {
    this.number = number;
  }

  public String id() {
    return "T" + number;
  }

  @Override
  public String toString() {
    return id() + " with the votes " + votes + (committed ? ", committed" : ", not committed");
  }
}
