package io.adamesh.node.internal.diagnosis;

import java.time.Clock;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The latest events of something, in a table that wraps around. Any thread may use it. */
public final class TraceTable {
  private final Clock clock;
  private final Deque<Entry> entries = new ArrayDeque<>(0);
  private int capacity;

  private record Entry(Instant time, String text) {}

  TraceTable(Clock clock) {
    this.clock = clock;
  }

  /** Keeps this many entries from now on. */
  public synchronized void resize(int entryCount) {
    capacity = entryCount;
    trim();
  }

  public synchronized void add(String text) {
    entries.addLast(new Entry(clock.instant(), text));
    trim();
  }

  /** A line for each entry, oldest first. */
  public List<String> lines() {
    List<Entry> copy;
    synchronized (this) {
      copy = List.copyOf(entries);
    }
    return copy.stream().map(entry -> Times.of(entry.time()) + " " + entry.text()).toList();
  }

  private void trim() {
    while (entries.size() > capacity) {
      entries.removeFirst();
    }
  }
}
