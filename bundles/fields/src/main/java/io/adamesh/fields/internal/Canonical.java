package io.adamesh.fields.internal;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.Format;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Option;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Canonical values: how they are made, converted, and checked against a field. */
public final class Canonical {
  private static final byte[] EMPTY = {};

  private Canonical() {}

  public static byte[] empty() {
    return EMPTY;
  }

  public static byte[] of(BigInteger number) {
    return number.signum() == 0 ? EMPTY : number.toByteArray();
  }

  public static byte[] of(long number) {
    return of(BigInteger.valueOf(number));
  }

  public static byte[] ofFloat(double number) {
    return number == 0
        ? EMPTY
        : ByteBuffer.allocate(Double.BYTES).putLong(Double.doubleToLongBits(number)).array();
  }

  public static BigInteger integer(byte[] value) {
    return value.length == 0 ? BigInteger.ZERO : new BigInteger(value);
  }

  public static double floating(byte[] value) {
    if (value.length != 0 && value.length != Double.BYTES) {
      // Nothing else makes such a value.
      throw new IllegalArgumentException(
          "the stored record is damaged: a value of format G has " + value.length + " bytes");
    }
    return value.length == 0 ? 0 : ByteBuffer.wrap(value).getDouble();
  }

  public static boolean isNegative(byte[] value) {
    return value.length > 0 && value[0] < 0;
  }

  public static byte[] trimmed(byte[] text, byte blank) {
    int end = text.length;
    while (end > 0 && text[end - 1] == blank) {
      end--;
    }
    return end == text.length ? text : Arrays.copyOf(text, end);
  }

  /** Converts between formats. Text keeps its trailing blanks. */
  public static byte[] convert(byte[] value, Format from, Format to, Encoding encoding) {
    if (from == to || (from.isInteger() && to.isInteger())) {
      return value;
    }
    if (from.isText() && to.isText()) {
      return Texts.encode(Texts.decode(value, from, encoding), to, encoding);
    }
    if (from.isInteger() && to.isText()) {
      byte[] digits =
          Numbers.encode(value, Format.U, Numbers.shortestLength(value, Format.U), encoding);
      return convert(digits, Format.A, to, encoding);
    }
    throw Fault.CONVERSION.because("format " + from + " cannot be converted to " + to);
  }

  /** Returns the value as the field stores it, or fails if it does not fit. */
  public static byte[] fit(Field field, byte[] value, Encoding encoding) {
    Format format = field.format();
    if (format.isText()) {
      byte[] text = field.has(Option.NB) ? value : trimmed(value, encoding.blank(format));
      if (text.length > field.capacity()) {
        throw Fault.TRUNCATION.because(
            "the value has " + text.length + " bytes, but only " + field.capacity() + " fit");
      }
      return text;
    }
    byte[] encoded = Numbers.encode(value, format, field.capacity(), encoding);
    if (field.mask() != null) {
      Dates.check(value, field.mask());
    }
    return format == Format.G ? Numbers.decode(encoded, format, encoding) : value;
  }
}
