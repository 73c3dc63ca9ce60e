package io.adamesh.driver.tcpi.internal;

import io.adamesh.api.Loop;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import org.jspecify.annotations.Nullable;

/**
 * Writes the packets of one turn of the loop with few system calls. Small ones are copied together;
 * large ones go as they are. What waits here is bounded by the sessions, as each has one call out.
 */
final class BatchWriter {
  private static final int LARGEST_COPIED = 8 * 1024;
  private static final int BATCH_BYTES = 32 * 1024;

  /** With no limit, all calls would come to travel as one batch, and the nodes would take turns. */
  private static final int MOST_PACKETS = 32;

  private final Channel channel;
  private final Loop loop;
  private final Runnable flush = this::flush;
  private @Nullable ByteBuf batch;
  private boolean flushDue;
  private int packets;

  BatchWriter(Channel channel, Loop loop) {
    this.channel = channel;
    this.loop = loop;
  }

  /** Takes a packet, on the channel's loop, and owns it. */
  void write(ByteBuf packet) {
    int length = packet.writerIndex();
    if (length > LARGEST_COPIED || (batch != null && batch.writableBytes() < length)) {
      writeBatch();
    }
    if (length > LARGEST_COPIED) {
      channel.write(packet.readerIndex(0), channel.voidPromise());
    } else {
      if (batch == null) {
        batch = loop.allocator().buffer(BATCH_BYTES);
      }
      batch.writeBytes(packet, 0, length);
      packet.release();
    }
    if (++packets == MOST_PACKETS) {
      send();
    } else if (!flushDue) {
      flushDue = true;
      loop.afterReads(flush);
    }
  }

  void flush() {
    flushDue = false;
    send();
  }

  private void send() {
    packets = 0;
    writeBatch();
    channel.flush();
  }

  private void writeBatch() {
    ByteBuf full = batch;
    if (full != null) {
      batch = null;
      channel.write(full, channel.voidPromise());
    }
  }
}
