package io.adamesh.api.driver;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a byte stream into frames that state their length. A read that is exactly one frame is
 * passed on uncopied. Memory for a longer frame grows with what has arrived, not with what it
 * claims.
 */
public abstract class FrameReader extends ChannelInboundHandlerAdapter {
  /** From {@link #lengthOf}: more bytes are needed to tell. */
  protected static final int UNKNOWN = -1;

  /** The most room that a frame gets for each byte of it that has come. */
  private static final int GROWTH = 4;

  private static final int HEADER_STEP_BYTES = 1;

  /** So much of a frame is taken however short memory is. */
  private static final int ASSURED_BYTES = 4096;

  private @Nullable ByteBuf partial;
  private int partialLength = UNKNOWN;
  private long bytesToSkip;

  /**
   * The length of the frame that starts at the reader index, or {@link #UNKNOWN}. It is asked
   * before any memory is reserved, and must not move the index. To pass over a frame, call {@link
   * #skip} and return {@code UNKNOWN}.
   *
   * @throws FramingException if no acceptable frame starts like this
   */
  protected abstract int lengthOf(ByteBuf start);

  /** Takes a frame that starts at index 0, and owns it. */
  protected abstract void onFrame(ByteBuf frame);

  /**
   * Whether a frame of a length may grow into so many bytes. If not, only its first 4 KiB go to
   * {@link #onFrame}, and the rest is dropped.
   */
  protected boolean hasRoomFor(int bytes, int length) {
    return true;
  }

  /** How many bytes the frame that has begun still lacks; 0 between frames. */
  protected final long missingBytes() {
    if (partial == null || bytesToSkip > 0) {
      return bytesToSkip;
    }
    return partialLength == UNKNOWN ? Long.MAX_VALUE : partialLength - partial.writerIndex();
  }

  /** Drops this many bytes: from the start of the frame in lengthOf, or after it in onFrame. */
  protected final void skip(long bytes) {
    bytesToSkip = bytes;
  }

  /** Drops everything that the connection still brings. */
  protected final void ignoreRest() {
    skip(Long.MAX_VALUE);
  }

  @Override
  public final void channelRead(ChannelHandlerContext context, Object message) {
    ByteBuf input = (ByteBuf) message;
    try {
      while (input.isReadable()) {
        if (bytesToSkip > 0) {
          drop(input);
        } else if (partial != null) {
          continueFrame(partial, input);
        } else {
          int length = lengthOf(input);
          if (length == input.writerIndex() && input.readerIndex() == 0) {
            onFrame(input.retain());
            return;
          }
          startFrame(context, input, length);
        }
      }
    } catch (RuntimeException fault) {
      // What follows a fault may be the middle of a frame, and must never be read as a call.
      ignoreRest();
      throw fault;
    } finally {
      input.release();
    }
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext context) {
    ignoreRest();
    releasePartial();
  }

  private void drop(ByteBuf input) {
    if (partial != null) {
      bytesToSkip -= partial.readableBytes();
      releasePartial();
    }
    int count = (int) Math.min(bytesToSkip, input.readableBytes());
    input.skipBytes(count);
    bytesToSkip -= count;
  }

  private void startFrame(ChannelHandlerContext context, ByteBuf input, int length) {
    if (bytesToSkip == 0) {
      int arrived = input.readableBytes();
      int room = length == UNKNOWN ? Math.min(arrived, ASSURED_BYTES) : roomFor(arrived, length);
      partial = context.alloc().buffer(mayTake(room, length) ? room : ASSURED_BYTES);
      partialLength = length;
    }
  }

  private void continueFrame(ByteBuf frame, ByteBuf input) {
    if (partialLength == UNKNOWN) {
      // Byte by byte, so that nothing of the next frame is taken. Only a split header comes here.
      frame.writeBytes(input, HEADER_STEP_BYTES);
      partialLength = lengthOf(frame);
    } else {
      int count = Math.min(input.readableBytes(), partialLength - frame.writerIndex());
      if (count > frame.writableBytes()) {
        int room = roomFor(frame.writerIndex() + count, partialLength);
        if (!mayTake(room, partialLength)) {
          cutShort(frame, input);
          return;
        }
        frame.capacity(room);
      }
      frame.writeBytes(input, count);
    }
    if (frame.writerIndex() == partialLength) {
      partial = null;
      onFrame(frame);
    }
  }

  private boolean mayTake(int room, int length) {
    return room <= ASSURED_BYTES || hasRoomFor(room, length);
  }

  private void cutShort(ByteBuf frame, ByteBuf input) {
    int lacking = Math.max(0, ASSURED_BYTES - frame.writerIndex());
    frame.writeBytes(input, Math.min(lacking, input.readableBytes()));
    if (frame.writerIndex() >= ASSURED_BYTES) {
      ByteBuf start = frame.alloc().buffer(ASSURED_BYTES).writeBytes(frame, 0, ASSURED_BYTES);
      skip((long) partialLength - frame.writerIndex());
      releasePartial();
      onFrame(start);
    }
  }

  private static int roomFor(int arrived, int length) {
    return (int) Math.min(length, (long) GROWTH * arrived);
  }

  private void releasePartial() {
    if (partial != null) {
      partial.release();
      partial = null;
    }
  }
}
