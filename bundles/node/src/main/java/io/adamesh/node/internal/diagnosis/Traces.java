package io.adamesh.node.internal.diagnosis;

import java.time.Clock;
import java.util.List;
import java.util.Set;

/** What is traced, and the node's own trace table. Any thread may use it. */
public final class Traces {
  private final Clock clock;
  private final TraceTable table;
  private volatile Set<String> on = Set.of();

  /** The parts of a node that can be traced, beside its drivers. */
  public enum Area {
    /** Messages. */
    MAIN,
    /** Calls and their replies. */
    RQM,
    /** The memory that each call and reply takes. */
    BPM,
    /** What each link sends and receives. */
    TQM,
    /** The states of drivers and links. */
    LNK
  }

  /** Nothing is traced at first. */
  public Traces(Clock clock) {
    this.clock = clock;
    table = newTable();
  }

  /** Traces these areas and drivers, into a table of so many entries. */
  public void set(Set<String> names, int entryCount) {
    table.resize(entryCount);
    on = Set.copyOf(names);
  }

  public boolean isOn(Area area) {
    return isOn(area.name());
  }

  /** Whether an area or a driver is traced. */
  public boolean isOn(String name) {
    Set<String> now = on;
    return !now.isEmpty() && now.contains(name);
  }

  /** Notes an event if its area is traced. Where the text costs, ask {@link #isOn} first. */
  public void add(Area area, String text) {
    if (isOn(area)) {
      table.add(area + " " + text);
    }
  }

  public List<String> lines() {
    return table.lines();
  }

  /** An empty table for a driver or link. */
  public TraceTable newTable() {
    return new TraceTable(clock);
  }
}
