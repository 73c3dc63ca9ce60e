package io.adamesh.avi.internal.partition;

import io.adamesh.deck.FileName;
import io.adamesh.deck.PartitionParameters;
import io.adamesh.deck.Statement;
import java.util.concurrent.atomic.LongAdder;

/**
 * One of the files that make up a partitioned file, with its statistics. Any thread may read it.
 */
public final class Partition {
  /** What clients may do with a partition. */
  public enum Access {
    FULL,
    READ,
    NONE,
    /** As FULL, and hides the partitions that are not so marked. */
    ONLY
  }

  final LongAdder calls = new LongAdder();
  final LongAdder skips = new LongAdder();
  final LongAdder spared = new LongAdder();

  private final Statement statement;
  private final int position;
  private final int id;
  private final FileName target;
  private final Access access;
  private final boolean visible;

  Partition(Statement statement, int position, boolean anyIsOnly) {
    this.statement = statement;
    this.position = position;
    id = statement.get(PartitionParameters.ID);
    target = statement.get(PartitionParameters.TO);
    access = Access.valueOf(statement.get(PartitionParameters.ACCESS));
    visible = anyIsOnly ? access == Access.ONLY : access != Access.NONE;
  }

  public Statement statement() {
    return statement;
  }

  public int id() {
    return id;
  }

  /** The real database and file. */
  public FileName target() {
    return target;
  }

  /** Its highest value as the deck has it; empty for the last partition. */
  public String high() {
    return statement.find(PartitionParameters.HIGH).map(Object::toString).orElse("");
  }

  public Access access() {
    return access;
  }

  public boolean isCritical() {
    return statement.get(PartitionParameters.CRITICAL);
  }

  /** Whether clients see its records. */
  public boolean isVisible() {
    return visible;
  }

  /** The calls that were sent to it. */
  public long calls() {
    return calls.sum();
  }

  /** How often it was absent and passed over. */
  public long skips() {
    return skips.sum();
  }

  /** The searches that were not sent to it, since it could have no hit. */
  public long spared() {
    return spared.sum();
  }

  /** Its place in the order of the ranges, from 0. */
  int position() {
    return position;
  }

  @Override
  public String toString() {
    return statement.part() + " (" + target + ")";
  }
}
