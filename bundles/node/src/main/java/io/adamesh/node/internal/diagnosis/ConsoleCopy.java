package io.adamesh.node.internal.diagnosis;

import io.adamesh.api.operator.ConsoleLog;
import io.netty.buffer.ByteBufUtil;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;

/** The wrap-around copy of DDPRINT. */
public final class ConsoleCopy implements ConsoleLog {
  /** As the file cuts them. */
  private static final int LONGEST_LINE = 4000;

  private final Clock clock;
  private final Deque<Entry> entries = new ArrayDeque<>();
  private long capacity;
  private long size;
  private long next = 1;

  public ConsoleCopy(Clock clock) {
    this.clock = clock;
  }

  /** Keeps this many bytes from now on. */
  public synchronized void resize(int bytes) {
    capacity = bytes;
    trim();
  }

  /** Gives a line the next number, and drops the oldest to make room. */
  public synchronized void add(String line) {
    Entry entry =
        new Entry(
            next++, clock.instant(), line.substring(0, Math.min(line.length(), LONGEST_LINE)));
    entries.addLast(entry);
    size += bytesOf(entry);
    trim();
  }

  @Override
  public synchronized Page from(long number) {
    long oldest = next - entries.size();
    long first = Math.max(1, number);
    return new Page(
        entries.stream().skip(Math.max(0, first - oldest)).toList(),
        Math.max(0, oldest - first),
        next);
  }

  private void trim() {
    while (size > capacity) {
      size -= bytesOf(entries.removeFirst());
    }
  }

  /** With its line end, so that empty lines are bounded too. */
  private static int bytesOf(Entry entry) {
    return ByteBufUtil.utf8Bytes(entry.text()) + 1;
  }
}
