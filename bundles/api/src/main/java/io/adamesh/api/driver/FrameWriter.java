package io.adamesh.api.driver;

import io.adamesh.api.Loop;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;

/**
 * Sends frames once the loop has read from every socket that was ready. Its writes then follow each
 * other closely, so a partner that serves many of them is woken once and not for each.
 */
public final class FrameWriter {
  /** From this size on, a frame is better sent while it is still in the processor's cache. */
  private static final int LARGE_BYTES = 8 * 1024;

  private final Channel channel;
  private final Loop loop;
  private final Runnable flush = this::flush;
  private boolean flushDue;

  /** For use on the channel's loop. */
  public FrameWriter(Channel channel, Loop loop) {
    this.channel = channel;
    this.loop = loop;
  }

  /** Takes a frame, and owns it. */
  public void write(ByteBuf frame) {
    boolean large = frame.readableBytes() >= LARGE_BYTES;
    channel.write(frame, channel.voidPromise());
    if (large) {
      channel.flush();
    } else if (!flushDue) {
      flushDue = true;
      loop.afterReads(flush);
    }
  }

  /** Sends what waits now. Closing the channel would drop it. */
  public void flush() {
    if (flushDue) {
      flushDue = false;
      channel.flush();
    }
  }
}
