package io.adamesh.adatcp.server;

import io.netty.buffer.ByteBuf;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The frames of one client that wait their turn. One read can bring thousands, so those of all
 * clients are counted together. Use it on the connection's loop.
 */
final class WaitingFrames {
  static final int MOST_OF_ALL = 100_000;

  /** With this many the socket is not read. They are not counted, which spares usual clients. */
  private static final int USUAL = 2;

  /** A client with no more than this is never blamed for what others have sent. */
  private static final int FEW = 16;

  private static final AtomicInteger OF_ALL = new AtomicInteger();

  private final Queue<ByteBuf> frames = new ArrayDeque<>(1);

  /** Takes a frame, and owns it. */
  void add(ByteBuf frame) {
    frames.add(frame);
    if (frames.size() > USUAL) {
      OF_ALL.incrementAndGet();
    }
  }

  ByteBuf remove() {
    if (frames.size() > USUAL) {
      OF_ALL.decrementAndGet();
    }
    return frames.remove();
  }

  boolean isEmpty() {
    return frames.isEmpty();
  }

  boolean wantsMore() {
    return frames.size() < USUAL;
  }

  boolean areMany() {
    return frames.size() > FEW;
  }

  static boolean areTooManyInAll() {
    return OF_ALL.get() > MOST_OF_ALL;
  }

  void releaseAll() {
    while (!isEmpty()) {
      remove().release();
    }
  }
}
