package io.adamesh.driver.tcpi.internal;

import io.adamesh.api.driver.FramingException;
import io.netty.buffer.ByteBuf;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/** Deflates and inflates the packets of one connection, each by itself. Use it on one loop. */
final class Compression implements AutoCloseable {
  /** A larger packet goes as it is, since deflating it would hold up the loop. */
  static final int LARGEST = 1 << 20;

  private static final int HEADER_BYTES = LinkFrame.HEADER_BYTES + Integer.BYTES;

  private @Nullable Deflater deflater;
  private @Nullable Inflater inflater;

  /** Takes a packet, and returns a COMPRESSED frame if that is shorter, or else the packet. */
  ByteBuf deflate(ByteBuf packet) {
    int length = packet.writerIndex();
    if (length > LARGEST || length <= HEADER_BYTES) {
      return packet;
    }
    if (deflater == null) {
      deflater = new Deflater(Deflater.BEST_SPEED);
    }
    ByteBuf frame = packet.alloc().buffer(length);
    deflater.setInput(packet.nioBuffer(0, length));
    deflater.finish();
    int deflated = deflater.deflate(frame.nioBuffer(HEADER_BYTES, length - HEADER_BYTES));
    boolean shorter = deflater.finished() && HEADER_BYTES + deflated < length;
    deflater.reset();
    if (!shorter) {
      frame.release();
      return packet;
    }
    packet.release();
    return frame
        .writeInt(HEADER_BYTES + deflated)
        .writeByte(LinkFrame.COMPRESSED)
        .writeInt(length)
        .writerIndex(HEADER_BYTES + deflated);
  }

  /** Returns the packet in a COMPRESSED frame. The caller owns both. */
  ByteBuf inflate(ByteBuf frame) {
    int length = frame.writerIndex() < HEADER_BYTES ? 0 : frame.getInt(LinkFrame.HEADER_BYTES);
    if (length < LinkFrame.HEADER_BYTES || length > LARGEST) {
      throw new FramingException("a compressed packet claims " + length + " bytes");
    }
    if (inflater == null) {
      inflater = new Inflater();
    }
    // One byte more, so that the end of the stream is read even when the packet fills its room.
    ByteBuf packet = frame.alloc().buffer(length + 1);
    try {
      inflater.setInput(frame.nioBuffer(HEADER_BYTES, frame.writerIndex() - HEADER_BYTES));
      if (inflater.inflate(packet.nioBuffer(0, length + 1)) == length && inflater.finished()) {
        return packet.writerIndex(length).retain();
      }
      throw new FramingException("a compressed packet does not have the length that it claims");
    } catch (DataFormatException damaged) {
      throw new FramingException("a compressed packet is damaged: " + damaged.getMessage());
    } finally {
      inflater.reset();
      packet.release();
    }
  }

  @Override
  public void close() {
    if (deflater != null) {
      deflater.end();
      deflater = null;
    }
    if (inflater != null) {
      inflater.end();
      inflater = null;
    }
  }
}
