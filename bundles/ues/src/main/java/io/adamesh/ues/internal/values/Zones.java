package io.adamesh.ues.internal.values;

/**
 * The digits and signs of U fields, between ASCII and EBCDIC. What is no digit stays none, so that
 * the database decides whether it matters: it does not in a null value, or in the bound of a
 * search.
 */
final class Zones {
  private static final int ASCII_DIGIT = 0x3;
  private static final int ASCII_MINUS = 0x7;
  private static final int EBCDIC_DIGIT = 0xF;
  private static final int EBCDIC_MINUS = 0xD;
  private static final int OTHER_MINUS = 0xB;
  private static final int ASCII_BLANK = 0x20;
  private static final int EBCDIC_BLANK = 0x40;

  final short[] digits = new short[256];
  final short[] signed = new short[256];

  private final int blank;

  Zones(boolean fromEbcdic, boolean toEbcdic) {
    blank = fromEbcdic ? EBCDIC_BLANK : ASCII_BLANK;
    int plus = (toEbcdic ? EBCDIC_DIGIT : ASCII_DIGIT) << 4;
    int minus = (toEbcdic ? EBCDIC_MINUS : ASCII_MINUS) << 4;
    for (int code = 0; code < digits.length; code++) {
      int zone = code >> 4;
      int digit = code & 0xf;
      if (fromEbcdic == toEbcdic || code == 0xFF) {
        digits[code] = (short) code;
      } else if (code == blank) {
        digits[code] = (short) (toEbcdic ? EBCDIC_BLANK : ASCII_BLANK);
      } else if (digit <= 9 && zone == (fromEbcdic ? EBCDIC_DIGIT : ASCII_DIGIT)) {
        digits[code] = (short) (plus | digit);
      }
      boolean hasSign =
          fromEbcdic != toEbcdic && digit <= 9 && (fromEbcdic ? zone > 9 : zone == ASCII_MINUS);
      boolean negative = zone == ASCII_MINUS || zone == EBCDIC_MINUS || zone == OTHER_MINUS;
      signed[code] = hasSign ? (short) ((negative ? minus : plus) | digit) : digits[code];
    }
  }

  boolean isBlank(byte given) {
    return given == blank;
  }

  void convert(byte[] in, int at, int length, boolean endsInSign, Sink out) {
    int to = out.reserve(length);
    byte[] bytes = out.bytes();
    for (int i = 0; i < length; i++) {
      bytes[to + i] = (byte) digits[in[at + i] & 0xff];
    }
    if (endsInSign && length > 0) {
      bytes[to + length - 1] = (byte) signed[in[at + length - 1] & 0xff];
    }
  }
}
