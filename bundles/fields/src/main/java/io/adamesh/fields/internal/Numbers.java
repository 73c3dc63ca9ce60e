package io.adamesh.fields.internal;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.Format;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * Canonical numbers to and from the formats B, F, G, P and U. Binary bytes are high-order first
 * here.
 */
public final class Numbers {
  private static final int PLUS = 0xc;
  private static final int MINUS = 0xd;
  private static final int OTHER_MINUS = 0xb;
  private static final int EBCDIC_ZONE = 0xf;
  private static final int ASCII_ZONE = 0x3;
  private static final int ASCII_MINUS = 0x7;

  private Numbers() {}

  public static byte[] encode(byte[] value, Format format, int length, Encoding encoding) {
    return switch (format) {
      case G -> floating(Canonical.floating(value), length);
      case P -> packed(value, length);
      case U -> unpacked(value, length, encoding);
      default -> binary(value, format, length);
    };
  }

  public static byte[] decode(byte[] bytes, Format format, Encoding encoding) {
    if (bytes.length == 0) {
      return bytes;
    }
    return switch (format) {
      case G ->
          Canonical.ofFloat(
              bytes.length == Float.BYTES
                  ? ByteBuffer.wrap(bytes).getFloat()
                  : ByteBuffer.wrap(bytes).getDouble());
      case P -> fromPacked(bytes);
      case U -> fromUnpacked(bytes, encoding);
      case F -> Canonical.of(new BigInteger(bytes));
      default -> Canonical.of(new BigInteger(1, bytes));
    };
  }

  public static int shortestLength(byte[] value, Format format) {
    return switch (format) {
      case P -> digits(value).length() / 2 + 1;
      case U -> digits(value).length();
      case B -> value.length > 1 && value[0] == 0 ? value.length - 1 : Math.max(1, value.length);
      default -> Long.BYTES;
    };
  }

  /** Returns the byte that a number of this format is padded with on the left. */
  public static byte zero(Format format, Encoding encoding) {
    return (byte) (format == Format.U ? zone(encoding) << 4 : 0);
  }

  public static void reverse(byte[] bytes, int start, int length) {
    for (int low = start, high = start + length - 1; low < high; low++, high--) {
      byte swapped = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = swapped;
    }
  }

  public static boolean isPacked(byte[] bytes) {
    for (int i = 0; i < bytes.length; i++) {
      boolean isSign = (bytes[i] & 0xf) > 9;
      if ((bytes[i] >> 4 & 0xf) > 9 || isSign != (i == bytes.length - 1)) {
        return false;
      }
    }
    return true;
  }

  private static byte[] binary(byte[] value, Format format, int length) {
    boolean negative = Canonical.isNegative(value);
    int needed = format == Format.B ? shortestLength(value, format) : value.length;
    if (needed > length || (negative && format == Format.B)) {
      throw misfit(value, format, length);
    }
    byte[] bytes = new byte[length];
    int copied = Math.min(length, value.length);
    Arrays.fill(bytes, (byte) (negative ? -1 : 0));
    System.arraycopy(value, value.length - copied, bytes, length - copied, copied);
    return bytes;
  }

  private static byte[] floating(double number, int length) {
    if (length == Double.BYTES) {
      return ByteBuffer.allocate(length).putDouble(number).array();
    }
    if (Double.isFinite(number) && Float.isInfinite((float) number)) {
      throw Fault.CONVERSION.because(number + " does not fit in 4 bytes of format G");
    }
    return ByteBuffer.allocate(length).putFloat((float) number).array();
  }

  private static byte[] packed(byte[] value, int length) {
    String digits = digits(value);
    if (digits.length() >= 2 * length) {
      throw misfit(value, Format.P, length);
    }
    byte[] bytes = new byte[length];
    bytes[length - 1] = (byte) (Canonical.isNegative(value) ? MINUS : PLUS);
    for (int nibble = 1; nibble <= digits.length(); nibble++) {
      int digit = digits.charAt(digits.length() - nibble) - '0';
      bytes[length - 1 - nibble / 2] |= (byte) (nibble % 2 == 1 ? digit << 4 : digit);
    }
    return bytes;
  }

  private static byte[] unpacked(byte[] value, int length, Encoding encoding) {
    String digits = digits(value);
    if (digits.length() > length) {
      throw misfit(value, Format.U, length);
    }
    byte[] bytes = new byte[length];
    Arrays.fill(bytes, zero(Format.U, encoding));
    for (int i = 0; i < digits.length(); i++) {
      bytes[length - digits.length() + i] |= (byte) (digits.charAt(i) - '0');
    }
    if (Canonical.isNegative(value)) {
      bytes[length - 1] =
          (byte) ((encoding.isEbcdic() ? MINUS : ASCII_MINUS) << 4 | (bytes[length - 1] & 0xf));
    }
    return bytes;
  }

  private static byte[] fromPacked(byte[] bytes) {
    if (!isPacked(bytes)) {
      throw invalid(Format.P);
    }
    int sign = bytes[bytes.length - 1] & 0xf;
    return signed(
        HexFormat.of().formatHex(bytes).substring(0, 2 * bytes.length - 1),
        sign == MINUS || sign == OTHER_MINUS);
  }

  private static byte[] fromUnpacked(byte[] bytes, Encoding encoding) {
    int sign = bytes[bytes.length - 1] >> 4 & 0xf;
    if (encoding.isEbcdic() ? sign <= 9 : (sign != ASCII_ZONE && sign != ASCII_MINUS)) {
      throw invalid(Format.U);
    }
    StringBuilder digits = new StringBuilder(bytes.length);
    for (int i = 0; i < bytes.length; i++) {
      if ((bytes[i] & 0xf) > 9
          || (i < bytes.length - 1 && (bytes[i] >> 4 & 0xf) != zone(encoding))) {
        throw invalid(Format.U);
      }
      digits.append(bytes[i] & 0xf);
    }
    return signed(digits.toString(), sign == ASCII_MINUS || sign == MINUS || sign == OTHER_MINUS);
  }

  private static byte[] signed(String digits, boolean negative) {
    BigInteger magnitude = new BigInteger(digits);
    return Canonical.of(negative ? magnitude.negate() : magnitude);
  }

  private static String digits(byte[] value) {
    if (value.length >= Long.BYTES) {
      return Canonical.integer(value).abs().toString();
    }
    long number = Canonical.isNegative(value) ? -1 : 0;
    for (byte part : value) {
      number = number << Byte.SIZE | (part & 0xff);
    }
    return Long.toString(Math.abs(number));
  }

  private static int zone(Encoding encoding) {
    return encoding.isEbcdic() ? EBCDIC_ZONE : ASCII_ZONE;
  }

  private static FieldsException misfit(byte[] value, Format format, int length) {
    return Fault.CONVERSION.because(
        Canonical.integer(value) + " does not fit in " + length + " bytes of format " + format);
  }

  private static FieldsException invalid(Format format) {
    return Fault.INVALID_VALUE.because(
        "the value has a digit or sign that format " + format + " does not allow");
  }
}
