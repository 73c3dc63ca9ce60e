package io.adamesh.driver.tcpi.internal;

import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;

/** The packets that a suspended link keeps back. Use it on one loop. */
final class Backlog {
  static final int MOST_PACKETS = 100_000;
  static final long MOST_BYTES = 256L << 20;

  /** Well within the hour for which a node knows that a late copy of a call must not run. */
  static final Duration LONGEST_WAIT = Duration.ofMinutes(30);

  private final Queue<ByteBuf> packets = new ArrayDeque<>();
  private long bytes;
  private long sinceNanos;

  /** Takes a packet, and owns it. */
  void add(ByteBuf packet, long nowNanos) {
    sinceNanos = packets.isEmpty() ? nowNanos : sinceNanos;
    packets.add(packet);
    bytes += packet.writerIndex();
  }

  /** Whether it holds too much, or has done so for too long. */
  boolean isOverdue(long nowNanos) {
    return packets.size() > MOST_PACKETS
        || bytes > MOST_BYTES
        || (!packets.isEmpty() && nowNanos - sinceNanos > LONGEST_WAIT.toNanos());
  }

  boolean isEmpty() {
    return packets.isEmpty();
  }

  /** Hands over every packet, oldest first. */
  void drainTo(Consumer<ByteBuf> taker) {
    while (!packets.isEmpty()) {
      taker.accept(packets.remove());
    }
    bytes = 0;
  }
}
