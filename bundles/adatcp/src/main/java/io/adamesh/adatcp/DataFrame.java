package io.adamesh.adatcp;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.MessageCheck;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import java.nio.ByteBuffer;

/**
 * The header of a frame that carries a call or its reply. With the frame header it fills the
 * headroom of a {@link Message}. Its numbers are in the client's byte order.
 *
 * <pre>
 *   40         48             52          56               60
 *   | DATA0001 | length - 40  | data type | number of ABDs | error
 * </pre>
 */
public final class DataFrame {
  private static final long EYECATCHER = ByteBuffer.wrap("DATA0001".getBytes(US_ASCII)).getLong();
  private static final int INNER_LENGTH = 48;
  private static final int DATA_TYPE = 52;
  private static final int BUFFER_COUNT = 56;
  private static final int ERROR = 60;

  private static final int CALL = 1;
  private static final int CALL_REPLY = 2;
  private static final int NODE_LIST_REQUEST = 3;
  private static final int NODE_LIST_ERROR = 5;

  private DataFrame() {}

  /** Whether a frame is a call with a whole control block. The inner length is not trusted. */
  public static boolean isCall(ByteBuf frame, Architecture architecture) {
    return frame.writerIndex() >= Message.MIN_BYTES
        && has(frame, architecture, FrameType.DATA_REQUEST, CALL);
  }

  /** Whether a frame is the reply to a call, with a whole control block. */
  public static boolean isReply(ByteBuf frame, Architecture architecture) {
    return frame.writerIndex() >= Message.MIN_BYTES
        && has(frame, architecture, FrameType.DATA_REPLY, CALL_REPLY);
  }

  /** Whether a frame asks for the members of a cluster. */
  public static boolean isNodeListRequest(ByteBuf frame, Architecture architecture) {
    return frame.writerIndex() >= Message.HEADROOM
        && has(frame, architecture, FrameType.DATA_REQUEST, NODE_LIST_REQUEST);
  }

  /** The number of buffers that a frame claims. */
  public static int bufferCount(ByteBuf frame, Architecture architecture) {
    return ordered(frame.getInt(BUFFER_COUNT), architecture);
  }

  /**
   * How many bytes of a call its reply is made from: the headers, the control block and the buffer
   * descriptions. It is -1 if too few bytes have come to tell.
   */
  public static int headLength(ByteBuf start, Architecture architecture) {
    if (start.readableBytes() < Message.HEADROOM) {
      return -1;
    }
    int count = ordered(start.getInt(start.readerIndex() + BUFFER_COUNT), architecture);
    boolean possible = count >= 0 && count <= MessageCheck.MAX_BUFFERS;
    return Message.MIN_BYTES + (possible ? count * Message.ABD_BYTES : 0);
  }

  /** Writes both headers of a request, and returns its frame. */
  public static ByteBuf request(Message request, ConnectionId id) {
    write(request.frame(), request.architecture(), CALL, request.bufferCount());
    return FrameHeader.write(request.frame(), FrameType.DATA_REQUEST, id);
  }

  /** Writes both headers of a reply, and returns its frame. */
  public static ByteBuf reply(
      ByteBuf frame, Architecture architecture, int bufferCount, ConnectionId id) {
    write(frame, architecture, CALL_REPLY, bufferCount);
    return FrameHeader.write(frame, FrameType.DATA_REPLY, id);
  }

  /** The answer of a server that is no cluster to a request for its members. */
  public static ByteBuf noNodeList(
      ByteBufAllocator allocator, Architecture architecture, ConnectionId id) {
    ByteBuf frame = allocator.buffer(Message.HEADROOM).writeZero(Message.HEADROOM);
    write(frame, architecture, NODE_LIST_ERROR, 0);
    return FrameHeader.write(frame, FrameType.DATA_REPLY, id);
  }

  private static boolean has(
      ByteBuf frame, Architecture architecture, FrameType type, int dataType) {
    return FrameHeader.is(frame, type)
        && frame.getLong(FrameHeader.BYTES) == EYECATCHER
        && ordered(frame.getInt(DATA_TYPE), architecture) == dataType;
  }

  private static void write(
      ByteBuf frame, Architecture architecture, int dataType, int bufferCount) {
    frame
        .setLong(FrameHeader.BYTES, EYECATCHER)
        .setInt(INNER_LENGTH, ordered(frame.writerIndex() - FrameHeader.BYTES, architecture))
        .setInt(DATA_TYPE, ordered(dataType, architecture))
        .setInt(BUFFER_COUNT, ordered(bufferCount, architecture))
        .setInt(ERROR, 0);
  }

  private static int ordered(int value, Architecture architecture) {
    return architecture.bigEndian() ? value : Integer.reverseBytes(value);
  }
}
