package io.adamesh.node.internal.mesh;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.call.Message;
import io.adamesh.api.driver.FramingException;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import java.util.function.Consumer;

/**
 * The header of a packet between nodes, big-endian. It is as long as a message's headroom, so a
 * call becomes a packet in place.
 *
 * <pre>
 *   0        4      5       6      8    10     12       14        16               24
 *   | length | type | flags | hops | to | from | target | buffers | to incarnation | from incarnation
 *
 *   32             40            48             56                  60               64
 *   | conversation | call number | file version | marks, or attempt | trailer length | body, trailer
 * </pre>
 */
final class Packet {
  static final int HEADER_BYTES = Message.HEADROOM;

  /** On CALL: it crossed a link with SAF on, so the target's node must check it. */
  static final int SECURED = 1;

  /** On END: a copy of the first call may still be under way, and must not start it anew. */
  static final int COPIES_LEFT = 2;

  /** On SERVICE_ANSWER: the body is the text of a failure. */
  static final int FAILED = 4;

  /** On GONE: another connection has claimed the seat. */
  static final int MOVED = 8;

  /** On END: the seat must not keep its work. */
  static final int DISCARD = 16;

  /** The number in a GONE that knows nothing of the conversation: any call may have run. */
  static final long ANY_CALL = Long.MAX_VALUE;

  /** Ends the loops that routes can form for a moment while they change. */
  static final int MOST_HOPS = 255;

  private static final int TYPE = 4;
  private static final int FLAGS = 5;
  private static final int HOPS = 6;
  private static final int TO = 8;
  private static final int FROM = 10;
  private static final int TARGET = 12;
  private static final int BUFFER_COUNT = 14;
  private static final int TO_INCARNATION = 16;
  private static final int FROM_INCARNATION = 24;
  private static final int CONVERSATION = 32;
  private static final int NUMBER = 40;
  private static final int FILE_VERSION = 48;
  private static final int MARKS_OR_ATTEMPT = 56;
  private static final int TRAILER_LENGTH = 60;

  private Packet() {}

  /** Room for a header, after which a body may be written. */
  static ByteBuf blank(ByteBufAllocator allocator) {
    return allocator.buffer(HEADER_BYTES).writeZero(HEADER_BYTES);
  }

  /** Writes a header over the start of a finished frame. Fields not named here are zero. */
  static ByteBuf address(
      ByteBuf frame, PacketType type, NodeInfo from, NodeInfo to, long conversation, long number) {
    return frame
        .readerIndex(0)
        .setZero(0, HEADER_BYTES)
        .setInt(0, frame.writerIndex())
        .setByte(TYPE, type.number())
        .setShort(TO, to.id())
        .setShort(FROM, from.id())
        .setLong(TO_INCARNATION, to.incarnation())
        .setLong(FROM_INCARNATION, from.incarnation())
        .setLong(CONVERSATION, conversation)
        .setLong(NUMBER, number);
  }

  /** A copy that can be changed and sent while a link still has the original. */
  static ByteBuf copyOf(ByteBuf frame) {
    return frame.alloc().buffer(frame.writerIndex()).writeBytes(frame, 0, frame.writerIndex());
  }

  /** Adds a trailer to a packet that has none. */
  static void addTrailer(ByteBuf packet, Consumer<ByteBuf> writer) {
    int start = packet.writerIndex();
    writer.accept(packet);
    packet.setInt(0, packet.writerIndex()).setInt(TRAILER_LENGTH, packet.writerIndex() - start);
  }

  static boolean hasTrailer(ByteBuf packet) {
    return packet.getInt(TRAILER_LENGTH) != 0;
  }

  /**
   * Cuts the trailer off, and returns a view of it that lasts as long as the packet is unchanged.
   */
  static ByteBuf takeTrailer(ByteBuf packet) {
    int length = packet.getInt(TRAILER_LENGTH);
    ByteBuf trailer = packet.slice(packet.writerIndex() - length, length);
    packet.writerIndex(packet.writerIndex() - length);
    return trailer;
  }

  /** Checks that the header is whole, and that a call or reply has room for a control block. */
  static PacketType check(ByteBuf packet) {
    PacketType type = PacketType.of(packet.getUnsignedByte(TYPE));
    int least =
        type == PacketType.CALL || type == PacketType.REPLY ? Message.MIN_BYTES : HEADER_BYTES;
    if (packet.writerIndex() < least
        || packet.getUnsignedInt(TRAILER_LENGTH) > packet.writerIndex() - least) {
      throw new FramingException(
          "a " + type + " packet of " + packet.writerIndex() + " bytes is too short");
    }
    return type;
  }

  /** Counts a hop. Returns false if the packet has made too many. */
  static boolean hop(ByteBuf packet) {
    int hops = packet.getUnsignedShort(HOPS) + 1;
    packet.setShort(HOPS, hops);
    return hops <= MOST_HOPS;
  }

  static boolean has(ByteBuf packet, int flag) {
    return (packet.getByte(FLAGS) & flag) != 0;
  }

  static ByteBuf flag(ByteBuf packet, int flag) {
    return packet.setByte(FLAGS, packet.getByte(FLAGS) | flag);
  }

  static boolean isTo(ByteBuf packet, NodeInfo node) {
    return to(packet) == node.id() && packet.getLong(TO_INCARNATION) == node.incarnation();
  }

  static boolean isFrom(ByteBuf packet, NodeInfo node) {
    return from(packet) == node.id() && packet.getLong(FROM_INCARNATION) == node.incarnation();
  }

  static int to(ByteBuf packet) {
    return packet.getUnsignedShort(TO);
  }

  static int from(ByteBuf packet) {
    return packet.getUnsignedShort(FROM);
  }

  static long conversation(ByteBuf packet) {
    return packet.getLong(CONVERSATION);
  }

  static long number(ByteBuf packet) {
    return packet.getLong(NUMBER);
  }

  static void describeCall(ByteBuf packet, int target, int bufferCount) {
    packet.setShort(TARGET, target).setShort(BUFFER_COUNT, bufferCount);
  }

  static int target(ByteBuf packet) {
    return packet.getUnsignedShort(TARGET);
  }

  static int bufferCount(ByteBuf packet) {
    return packet.getUnsignedShort(BUFFER_COUNT);
  }

  static void describeReply(ByteBuf packet, int marks, long fileVersion) {
    packet.setInt(MARKS_OR_ATTEMPT, marks).setLong(FILE_VERSION, fileVersion);
  }

  static int marks(ByteBuf packet) {
    return packet.getInt(MARKS_OR_ATTEMPT);
  }

  static long fileVersion(ByteBuf packet) {
    return packet.getLong(FILE_VERSION);
  }

  static ByteBuf withAttempt(ByteBuf packet, int attempt) {
    return packet.setInt(MARKS_OR_ATTEMPT, attempt);
  }

  static int attempt(ByteBuf packet) {
    return packet.getInt(MARKS_OR_ATTEMPT);
  }
}
