package io.adamesh.api.call;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * How a client writes numbers and text.
 *
 * @param floatFormat as ADATCP numbers them: 1 is IEEE
 * @param encoding the character set of its A fields, where OP names none
 */
public record Architecture(boolean bigEndian, boolean ebcdic, int floatFormat, String encoding) {
  /** The number of the IEEE 754 float format. */
  public static final int IEEE = 1;

  /** The number that Adamesh uses for the mainframe's hexadecimal floats. */
  public static final int IBM_FLOATS = 2;

  /** Little-endian, ASCII and IEEE: the clients of nearly every open system. */
  public static final Architecture LITTLE_ASCII =
      new Architecture(false, false, IEEE, "ISO-8859-1");

  private static final String INVARIANT =
      " .,=ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
  private static final byte[] INVARIANT_IN_EBCDIC =
      HexFormat.of()
          .parseHex(
              "404b6b7e"
                  + "c1c2c3c4c5c6c7c8c9"
                  + "d1d2d3d4d5d6d7d8d9"
                  + "e2e3e4e5e6e7e8e9"
                  + "818283848586878889"
                  + "919293949596979899"
                  + "a2a3a4a5a6a7a8a9"
                  + "f0f1f2f3f4f5f6f7f8f9");
  private static final char[] FROM_EBCDIC = new char[256];

  static {
    Arrays.fill(FROM_EBCDIC, 1, FROM_EBCDIC.length, '?');
    for (int i = 0; i < INVARIANT.length(); i++) {
      FROM_EBCDIC[INVARIANT_IN_EBCDIC[i] & 0xff] = INVARIANT.charAt(i);
    }
  }

  /** The order of the bytes in a number. */
  public ByteOrder byteOrder() {
    return bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  /** Whether the link's encoding says nothing of this client, being the default and not EBCDIC. */
  public boolean leavesEncodingOpen() {
    return ebcdic && encoding.equals(LITTLE_ASCII.encoding);
  }

  /** Whether a client of this architecture needs no conversion for a database of the other. */
  public boolean suits(Architecture database) {
    return bigEndian == database.bigEndian
        && ebcdic == database.ebcdic
        && floatFormat == database.floatFormat
        && (encoding.equals(database.encoding) || leavesEncodingOpen());
  }

  /**
   * Reads a letter, digit, blank, period, comma or equals sign, which the Latin EBCDIC code pages
   * write alike.
   */
  public char decode(byte value) {
    return ebcdic ? FROM_EBCDIC[value & 0xff] : (char) (value & 0xff);
  }

  /** Writes one of those characters. */
  public byte encode(char value) {
    int at = ebcdic ? INVARIANT.indexOf(value) : -1;
    return at < 0 ? (byte) value : INVARIANT_IN_EBCDIC[at];
  }
}
