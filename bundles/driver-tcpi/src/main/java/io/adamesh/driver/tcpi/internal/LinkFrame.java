package io.adamesh.driver.tcpi.internal;

import io.adamesh.api.driver.FramingException;
import io.adamesh.api.driver.WireText;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import java.util.function.Consumer;

/**
 * The frames that the two ends of a link exchange for themselves. Like the mesh's packets, each
 * starts with its length (4 bytes, big-endian) and its type (1 byte).
 */
final class LinkFrame {
  static final int HEADER_BYTES = 5;
  static final int TYPE_OFFSET = 4;

  /** The first frame in each direction: a {@link Hello}. It comes again if the link is altered. */
  static final int HELLO = 1;

  /** Sent when there was nothing else to send since the last beat. */
  static final int HEARTBEAT = 2;

  /** The last frame, with the cause as text, and whether the sender expects to be back soon. */
  static final int CLOSE = 3;

  /** A packet of the mesh: its length, and then its bytes as zlib has deflated them. */
  static final int COMPRESSED = 4;

  private LinkFrame() {}

  static ByteBuf of(ByteBufAllocator allocator, int type, Consumer<ByteBuf> body) {
    ByteBuf frame = allocator.buffer().writeInt(0).writeByte(type);
    body.accept(frame);
    return frame.setInt(0, frame.writerIndex());
  }

  /** Reads the text of a CLOSE. */
  static String causeIn(ByteBuf body) {
    try {
      return WireText.read(body);
    } catch (IndexOutOfBoundsException cutShort) {
      throw new FramingException("a CLOSE frame is cut short");
    }
  }
}
