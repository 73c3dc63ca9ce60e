package io.adamesh.node.internal.diagnosis;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The latest lines of the log of calls, in a memory of bounded size. Any thread may use it. */
public final class LogBuffer {
  private final Deque<String> lines = new ArrayDeque<>();
  private long capacity;
  private long size;

  /** Keeps this many characters from now on. */
  public synchronized void resize(int characters) {
    capacity = characters;
    trim();
  }

  synchronized void add(List<String> more) {
    for (String line : more) {
      lines.addLast(line);
      size += line.length();
    }
    trim();
  }

  /** Oldest first. */
  public synchronized List<String> lines() {
    return List.copyOf(lines);
  }

  private void trim() {
    while (size > capacity) {
      size -= lines.removeFirst().length();
    }
  }
}
