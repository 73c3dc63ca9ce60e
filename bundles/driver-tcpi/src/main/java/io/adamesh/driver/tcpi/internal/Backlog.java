package io.adamesh.driver.tcpi.internal;

import io.netty.buffer.ByteBuf;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;

/** The packets that a suspended link keeps back. Use it on one loop. */
final class Backlog {
  static final int MOST_PACKETS = 100_000;
  static final long MOST_BYTES = 256L << 20;

  private final Queue<ByteBuf> packets = new ArrayDeque<>();
  private long bytes;

  /** Takes a packet, and owns it. Returns false if the backlog is now above its bounds. */
  boolean add(ByteBuf packet) {
    packets.add(packet);
    bytes += packet.writerIndex();
    return packets.size() <= MOST_PACKETS && bytes <= MOST_BYTES;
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
