package io.adamesh.adatcp;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.adamesh.api.driver.FramingException;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import java.nio.ByteBuffer;

/**
 * The 40 bytes that every frame starts with. They are always big-endian.
 *
 * <pre>
 *   0          8        12     16              32       36      37
 *   | ADATCP01 | length | type | connection ID | error  | kind  | zeros
 * </pre>
 */
public final class FrameHeader {
  public static final int BYTES = 40;

  /** A disconnect frame has exactly this size; Go hangs on a shorter reply. */
  private static final int DISCONNECT_BYTES = 48;

  private static final byte[] EYECATCHER = "ADATCP01".getBytes(US_ASCII);
  private static final long EYECATCHER_WORD = ByteBuffer.wrap(EYECATCHER).getLong();
  private static final int LENGTH = 8;
  private static final int TYPE = 12;
  private static final int CONNECTION_ID = 16;
  private static final int ERROR = 32;
  private static final int DATABASE_KIND = 36;
  private static final int SINGLE_DATABASE = 'C';

  private FrameHeader() {}

  /**
   * The length of the frame at the reader index, or -1 if too few bytes have come to tell.
   *
   * @throws FramingException as soon as the bytes cannot be an ADATCP frame
   */
  public static long lengthOf(ByteBuf start) {
    int at = start.readerIndex();
    if (start.readableBytes() < TYPE || start.getLong(at) != EYECATCHER_WORD) {
      for (int i = 0; i < Math.min(EYECATCHER.length, start.readableBytes()); i++) {
        if (start.getByte(at + i) != EYECATCHER[i]) {
          throw new FramingException("a frame does not start with ADATCP01");
        }
      }
      return -1;
    }
    long length = start.getUnsignedInt(at + LENGTH);
    if (length < BYTES) {
      throw new FramingException("a frame of " + length + " bytes is shorter than its header");
    }
    return length;
  }

  /** The refusal of a frame that is longer than the node's limit. */
  public static String tooLong(long length, int limit) {
    return "a frame of " + length + " bytes is above the limit MAXFRAME=" + limit;
  }

  /** The refusal of a frame for which other frames leave no memory. */
  public static String noRoomFor(long length) {
    return "other frames leave no room for one of " + length + " bytes in JAVA_MAX_DIRECT_MEM";
  }

  /**
   * The kind of a frame.
   *
   * @throws FramingException if there is no such kind
   */
  public static FrameType type(ByteBuf frame) {
    return FrameType.of(frame.getInt(TYPE));
  }

  /** Whether a frame is of this kind. One of no known kind is no fault here. */
  static boolean is(ByteBuf frame, FrameType type) {
    return frame.getInt(TYPE) == type.number;
  }

  /** The connection ID that a frame carries. */
  public static ConnectionId connectionId(ByteBuf frame) {
    return new ConnectionId(
        frame.getLong(CONNECTION_ID), frame.getLong(CONNECTION_ID + Long.BYTES));
  }

  /** Writes the header of a frame that is otherwise complete, and readies it for sending. */
  public static ByteBuf write(ByteBuf frame, FrameType type, ConnectionId id) {
    boolean fromServer =
        type == FrameType.DATA_REPLY
            || type == FrameType.CONNECT_REPLY
            || type == FrameType.DISCONNECT_REPLY;
    return frame
        .readerIndex(0)
        .setLong(0, EYECATCHER_WORD)
        .setInt(LENGTH, frame.writerIndex())
        .setInt(TYPE, type.number)
        .setLong(CONNECTION_ID, id.high())
        .setLong(CONNECTION_ID + Long.BYTES, id.low())
        .setInt(ERROR, 0)
        .setIntLE(DATABASE_KIND, fromServer ? SINGLE_DATABASE : 0);
  }

  /** A whole DisconnectRequest or DisconnectReply. */
  public static ByteBuf disconnect(ByteBufAllocator allocator, FrameType type, ConnectionId id) {
    return write(allocator.buffer(DISCONNECT_BYTES).writeZero(DISCONNECT_BYTES), type, id);
  }
}
