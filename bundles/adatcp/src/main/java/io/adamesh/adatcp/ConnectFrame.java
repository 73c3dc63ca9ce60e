package io.adamesh.adatcp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Identity;
import io.adamesh.api.driver.FramingException;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import java.nio.charset.Charset;
import java.util.Arrays;

/**
 * The frames that open a connection. They have 112 bytes, and their numbers are big-endian.
 *
 * <pre>
 *   40        56     72     80     88        92     96          104     105       106
 *   | version | name | user | node | process | DBID | timestamp | order | charset | floats
 * </pre>
 */
public final class ConnectFrame {
  public static final int BYTES = 112;

  private static final int SERVER_VERSION = 40;
  private static final int SERVER_NAME = 56;
  private static final int SERVER_TEXT_BYTES = 16;
  private static final int USER = 72;
  private static final int NODE = 80;
  private static final int NAME_BYTES = 8;
  private static final int PROCESS_ID = 88;
  private static final int DATABASE_ID = 92;
  private static final int TIMESTAMP = 96;
  private static final int BYTE_ORDER = 104;
  private static final int CHARACTER_SET = 105;
  private static final int FLOAT_FORMAT = 106;

  private static final int BIG_ENDIAN = 1;
  private static final int LITTLE_ENDIAN = 2;
  private static final int ASCII = 1;
  private static final int EBCDIC = 2;

  private ConnectFrame() {}

  /** A ConnectRequest. Like the vendor's clients, it names no database. */
  public static ByteBuf request(
      ByteBufAllocator allocator, Identity identity, Architecture architecture) {
    ByteBuf frame = allocator.buffer(BYTES).writeZero(BYTES);
    frame
        .setBytes(USER, padded(identity.user(), architecture))
        .setBytes(NODE, padded(identity.node(), architecture))
        .setInt(PROCESS_ID, identity.processId())
        .setLong(TIMESTAMP, identity.timestamp())
        .setByte(BYTE_ORDER, architecture.bigEndian() ? BIG_ENDIAN : LITTLE_ENDIAN)
        .setByte(CHARACTER_SET, architecture.ebcdic() ? EBCDIC : ASCII)
        .setByte(FLOAT_FORMAT, architecture.floatFormat());
    return FrameHeader.write(frame, FrameType.CONNECT_REQUEST, ConnectionId.NONE);
  }

  /**
   * The ConnectReply to a request. It repeats the client's architecture, which the server adopts.
   */
  public static ByteBuf reply(
      ByteBufAllocator allocator,
      ByteBuf request,
      ConnectionId id,
      String serverName,
      int databaseId) {
    ByteBuf frame = allocator.buffer(BYTES).writeBytes(request, 0, BYTES);
    frame.setZero(SERVER_VERSION, USER - SERVER_VERSION).setInt(DATABASE_ID, databaseId);
    frame.setCharSequence(SERVER_VERSION, "Adamesh", US_ASCII);
    frame.setCharSequence(
        SERVER_NAME,
        serverName.substring(0, Math.min(serverName.length(), SERVER_TEXT_BYTES)),
        US_ASCII);
    return FrameHeader.write(frame, FrameType.CONNECT_REPLY, id);
  }

  /**
   * The architecture that a ConnectRequest declares.
   *
   * @param encoding that of the client's A fields, which the frame does not carry
   * @throws FramingException if the frame is too short, or declares none that is known
   */
  public static Architecture architecture(ByteBuf frame, String encoding) {
    if (frame.writerIndex() < BYTES) {
      throw new FramingException(
          "a ConnectRequest has " + frame.writerIndex() + " bytes, not " + BYTES);
    }
    int order = frame.getUnsignedByte(BYTE_ORDER);
    int characterSet = frame.getUnsignedByte(CHARACTER_SET);
    if ((order != BIG_ENDIAN && order != LITTLE_ENDIAN)
        || (characterSet != ASCII && characterSet != EBCDIC)) {
      throw new FramingException(
          "a ConnectRequest declares byte order "
              + order
              + " and character set "
              + characterSet
              + "; each must be 1 or 2");
    }
    return new Architecture(
        order == BIG_ENDIAN, characterSet == EBCDIC, frame.getUnsignedByte(FLOAT_FORMAT), encoding);
  }

  /** Who a ConnectRequest says that its client is. */
  public static Identity identity(ByteBuf frame, Architecture architecture, Identity.Proof proof) {
    return new Identity(
        name(frame, USER, architecture),
        name(frame, NODE, architecture),
        frame.getInt(PROCESS_ID),
        frame.getLong(TIMESTAMP),
        proof);
  }

  private static String name(ByteBuf frame, int at, Architecture architecture) {
    String text = frame.toString(at, NAME_BYTES, namesOf(architecture));
    int end = text.length();
    while (end > 0 && (text.charAt(end - 1) == ' ' || text.charAt(end - 1) == 0)) {
      end--;
    }
    return text.substring(0, end);
  }

  private static byte[] padded(String name, Architecture architecture) {
    return Arrays.copyOf(
        (name + " ".repeat(NAME_BYTES)).getBytes(namesOf(architecture)), NAME_BYTES);
  }

  private static Charset namesOf(Architecture architecture) {
    return architecture.ebcdic() ? Charset.forName("IBM037") : ISO_8859_1;
  }
}
