package io.adamesh.itests.wire;

import io.adamesh.api.call.Architecture;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;

/** A way to write values, by an encoder that shares no code with the product. */
record Speaker(
    boolean bigEndian,
    boolean ebcdic,
    boolean ibmFloats,
    String text,
    String wide,
    String openItems) {
  static final Speaker PC = new Speaker(false, false, false, "ISO-8859-1", "UTF-8", "");
  static final Speaker HOST = new Speaker(true, true, false, "IBM037", "UTF-8", "");

  Speaker naming(String page, String items) {
    return new Speaker(bigEndian, ebcdic, ibmFloats, page, wide, items);
  }

  Architecture architecture() {
    return new Architecture(
        bigEndian, ebcdic, ibmFloats ? Architecture.IBM_FLOATS : Architecture.IEEE, "ISO-8859-1");
  }

  /** The text of a format, search or open buffer. */
  byte[] syntax(String buffer) {
    return buffer.getBytes(Charset.forName(ebcdic ? "IBM037" : "ISO-8859-1"));
  }

  /** A String or Number in a format. Text of length 0 has a prefix. */
  byte[] value(char format, int length, Object value) {
    return switch (format) {
      case 'A' -> text((String) value, text, length);
      case 'W' -> text((String) value, wide, length);
      case 'G' -> ordered(floating(((Number) value).doubleValue(), length));
      case 'P' ->
          HexFormat.of()
              .parseHex(
                  digits(value, 2 * length - 1) + (((Number) value).longValue() < 0 ? "d" : "c"));
      case 'U' -> zoned(value, length);
      default -> ordered(highFirst(((Number) value).longValue(), length));
    };
  }

  static byte[] highFirst(long number, int length) {
    return Arrays.copyOfRange(
        ByteBuffer.allocate(Long.BYTES).putLong(number).array(), Long.BYTES - length, Long.BYTES);
  }

  byte[] ordered(byte[] highFirst) {
    byte[] bytes = new byte[highFirst.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = highFirst[bigEndian ? i : bytes.length - 1 - i];
    }
    return bytes;
  }

  private static byte[] text(String value, String page, int length) {
    byte[] bytes = (value + " ".repeat(length)).getBytes(Charset.forName(page));
    return length > 0
        ? Arrays.copyOf(bytes, length)
        : ByteBuffer.allocate(bytes.length + 1).put((byte) (bytes.length + 1)).put(bytes).array();
  }

  private byte[] zoned(Object value, int length) {
    byte[] bytes = syntax(digits(value, length));
    if (((Number) value).longValue() < 0) {
      bytes[length - 1] = (byte) ((bytes[length - 1] & 0xf) | (ebcdic ? 0xD0 : 0x70));
    }
    return bytes;
  }

  private static String digits(Object value, int count) {
    return ("%0" + count + "d").formatted(Math.abs(((Number) value).longValue()));
  }

  private byte[] floating(double number, int length) {
    if (!ibmFloats) {
      return highFirst(
          length == 4 ? Float.floatToIntBits((float) number) : Double.doubleToLongBits(number),
          length);
    }
    int exponent = 64;
    double fraction = Math.abs(number);
    for (; fraction >= 1; fraction /= 16) {
      exponent++;
    }
    for (; fraction < 1.0 / 16; fraction *= 16) {
      exponent--;
    }
    byte[] bytes = highFirst((long) (fraction * Math.pow(256, length - 1)), length);
    bytes[0] = (byte) (exponent | (number < 0 ? 0x80 : 0));
    return bytes;
  }
}
