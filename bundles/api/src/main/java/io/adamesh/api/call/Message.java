package io.adamesh.api.call;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.Objects;

/**
 * A request or reply, read in place. Numbers and letters are returned as values, whatever the
 * client's architecture.
 *
 * <pre>
 *   0           64           256             256 + 48 n
 *   | headroom  | ACBX       | n ABDs        | contents of the buffers, in ABD order
 * </pre>
 *
 * <p>The headroom belongs to whoever sends the frame next: a driver writes its header there, so
 * forwarding copies nothing. A frame starts at index 0 and ends at its writer index. A message is a
 * view: it neither retains nor releases its frame.
 */
public final class Message {
  public static final int HEADROOM = 64;
  public static final int ABD_BYTES = 48;

  /** The size of a frame with no buffers. */
  public static final int MIN_BYTES = HEADROOM + Acbx.BYTES;

  static final int ABD_VERSION = 2;
  static final int ABD_TYPE = 4;
  static final int ABD_LOCATION = 6;
  static final int ABD_SIZE = 16;
  static final int ABD_SEND = 24;
  static final int ABD_RECEIVE = 32;

  private final Architecture architecture;
  private final int abdContentLength;
  private ByteBuf frame = Unpooled.EMPTY_BUFFER;
  private int bufferCount;

  private Message(Architecture architecture, int abdContentLength) {
    this.architecture = architecture;
    this.abdContentLength = abdContentLength;
  }

  /** A view for requests, whose buffers hold what the client sends. */
  public static Message request(Architecture architecture) {
    return new Message(architecture, ABD_SEND);
  }

  /** A view for replies, whose buffers hold what the client receives. */
  public static Message reply(Architecture architecture) {
    return new Message(architecture, ABD_RECEIVE);
  }

  /** Points this view at a frame. */
  public Message wrap(ByteBuf newFrame, int newBufferCount) {
    frame = newFrame;
    bufferCount = newBufferCount;
    return this;
  }

  /** Hands out the frame, and points this view at nothing. */
  public ByteBuf unwrap() {
    ByteBuf taken = frame;
    wrap(Unpooled.EMPTY_BUFFER, 0);
    return taken;
  }

  public ByteBuf frame() {
    return frame;
  }

  public Architecture architecture() {
    return architecture;
  }

  public CommandCode command() {
    int at = HEADROOM + Acbx.COMMAND.offset;
    return CommandCode.of(letter(at), letter(at + 1));
  }

  public int response() {
    return (int) get(Acbx.RESPONSE);
  }

  public int subcode() {
    return (int) get(Acbx.ERROR_SUBCODE);
  }

  /** Sets an error. The subcode goes in two places, since clients differ in where they look. */
  public void setError(int response, int subcode) {
    set(Acbx.RESPONSE, response);
    set(Acbx.ERROR_SUBCODE, subcode);
    set(Acbx.ADDITIONS_2_LEFT, 0);
    set(Acbx.ADDITIONS_2_RIGHT, subcode);
  }

  /** The command ID as a number, or 0 if it is all zeros or all blanks. */
  public int commandId() {
    int id = (int) get(Acbx.COMMAND_ID);
    return id == (architecture.encode(' ') & 0xff) * 0x01010101 ? 0 : id;
  }

  /** Whether an RC frees saved lists, or else sequences. Its options F, I and S narrow it. */
  public boolean releases(boolean lists) {
    char first = option(1);
    char second = option(2);
    char wanted = lists ? 'I' : 'S';
    return first == wanted
        || second == wanted
        || ("FIS".indexOf(first) < 0 && "FIS".indexOf(second) < 0);
  }

  /** Command option 1 to 8. Blank means none. */
  public char option(int number) {
    char option =
        letter(HEADROOM + Acbx.OPTIONS.offset + Objects.checkIndex(number - 1, Acbx.OPTIONS.size));
    return option == 0 ? ' ' : option;
  }

  /** A field of up to 8 bytes as an unsigned number. */
  public long get(Acbx field) {
    return number(HEADROOM + field.offset, field.size);
  }

  /** Sets a field of up to 8 bytes to a number. */
  public void set(Acbx field, long value) {
    setNumber(HEADROOM + field.offset, field.size, value);
  }

  /** Where a field lies in a frame. */
  public static int offsetOf(Acbx field) {
    return HEADROOM + field.offset;
  }

  /** A copy of a field's bytes. */
  public byte[] bytes(Acbx field) {
    return ByteBufUtil.getBytes(frame, HEADROOM + field.offset, field.size);
  }

  /** Overwrites a field from its start. */
  public void setBytes(Acbx field, byte[] value) {
    Objects.checkFromIndexSize(0, value.length, field.size);
    frame.setBytes(HEADROOM + field.offset, value);
  }

  /** Sets a field to capitals and digits, padded with blanks. */
  public void setText(Acbx field, String text) {
    Objects.checkFromIndexSize(0, text.length(), field.size);
    for (int i = 0; i < field.size; i++) {
      frame.setByte(
          HEADROOM + field.offset + i,
          architecture.encode(i < text.length() ? text.charAt(i) : ' '));
    }
  }

  /** Whether a field holds nothing but blanks and zeros, from a position in it to its end. */
  public boolean isBlank(Acbx field, int from) {
    for (int i = from; i < field.size; i++) {
      char letter = letter(HEADROOM + field.offset + i);
      if (letter != ' ' && letter != 0) {
        return false;
      }
    }
    return true;
  }

  /** The one character at a position in a field. */
  public char letter(Acbx field, int position) {
    return letter(HEADROOM + field.offset + Objects.checkIndex(position, field.size));
  }

  public int bufferCount() {
    return bufferCount;
  }

  /**
   * The index of a buffer, or -1 if there is none.
   *
   * @param type F, R, S, V, I or M
   * @param ordinal 0 for the first of that type
   */
  public int findBuffer(char type, int ordinal) {
    int seen = 0;
    for (int index = 0; index < bufferCount; index++) {
      if (bufferType(index) == type && seen++ == ordinal) {
        return index;
      }
    }
    return -1;
  }

  public char bufferType(int index) {
    return letter(abd(index) + ABD_TYPE);
  }

  /**
   * The room in the client's buffer. It is a limit, often far above the data: never allocate it.
   */
  public long bufferSize(int index) {
    return number(abd(index) + ABD_SIZE, Long.BYTES);
  }

  /** How many bytes of the buffer this frame holds. */
  public long bufferLength(int index) {
    return number(abd(index) + abdContentLength, Long.BYTES);
  }

  /** Where the buffer's contents start in the frame. For {@link #bufferCount}, where all end. */
  public int bufferOffset(int index) {
    int offset = MIN_BYTES + bufferCount * ABD_BYTES;
    for (int before = 0; before < index; before++) {
      offset += (int) bufferLength(before);
    }
    return offset;
  }

  /** A copy of the contents of a buffer; nothing for index -1. */
  public byte[] bufferBytes(int index) {
    return index < 0
        ? new byte[0]
        : ByteBufUtil.getBytes(frame, bufferOffset(index), (int) bufferLength(index));
  }

  int abd(int index) {
    return MIN_BYTES + Objects.checkIndex(index, bufferCount) * ABD_BYTES;
  }

  char letter(int at) {
    return architecture.decode(frame.getByte(at));
  }

  long number(int at, int size) {
    boolean big = architecture.bigEndian();
    return switch (size) {
      case Byte.BYTES -> frame.getUnsignedByte(at);
      case Short.BYTES -> big ? frame.getUnsignedShort(at) : frame.getUnsignedShortLE(at);
      case Integer.BYTES -> big ? frame.getUnsignedInt(at) : frame.getUnsignedIntLE(at);
      case Long.BYTES -> big ? frame.getLong(at) : frame.getLongLE(at);
      default -> throw notNumeric(size);
    };
  }

  void setNumber(int at, int size, long value) {
    boolean big = architecture.bigEndian();
    switch (size) {
      case Byte.BYTES -> frame.setByte(at, (int) value);
      case Short.BYTES ->
          frame.setShort(at, big ? (short) value : Short.reverseBytes((short) value));
      case Integer.BYTES -> frame.setInt(at, big ? (int) value : Integer.reverseBytes((int) value));
      case Long.BYTES -> frame.setLong(at, big ? value : Long.reverseBytes(value));
      default -> throw notNumeric(size);
    }
  }

  private static IllegalArgumentException notNumeric(int size) {
    return new IllegalArgumentException("A field of " + size + " bytes is not a number");
  }
}
