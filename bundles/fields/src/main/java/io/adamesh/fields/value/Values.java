package io.adamesh.fields.value;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.Format;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Option;
import io.adamesh.fields.internal.Canonical;
import io.adamesh.fields.internal.Fault;
import io.adamesh.fields.internal.Texts;
import java.math.BigInteger;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Canonical values to and from text. Numbers of every format, B and dates among them, are plain
 * decimal.
 */
public final class Values {
  /** Longer than any value of format B, and short enough to parse at once. */
  private static final int MAX_NUMBER_CHARACTERS = 400;

  private static final Pattern INTEGER = Pattern.compile("([+-]?[0-9]+)(?:\\.0*)?");
  private static final Pattern FLOATING =
      Pattern.compile("[+-]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][+-]?[0-9]+)?");
  private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");

  private Values() {}

  /**
   * Returns the value of a field that this text stands for. Empty text is the empty value.
   *
   * @throws FieldsException 52 or 55, naming the field, if it is no such value or does not fit
   */
  public static byte[] parse(Field field, String text, Encoding encoding) {
    try {
      return Canonical.fit(field, parse(field.format(), text, pageOf(field, encoding)), encoding);
    } catch (FieldsException e) {
      throw e.in(field.name());
    }
  }

  /**
   * Returns a value of the field's format as that field stores it.
   *
   * @throws FieldsException 55, naming the field, if it does not fit
   */
  public static byte[] fit(Field field, byte[] value, Encoding encoding) {
    try {
      return Canonical.fit(field, value, encoding);
    } catch (FieldsException e) {
      throw e.in(field.name());
    }
  }

  /** Returns the value that this text stands for in a format, whatever its length. */
  public static byte[] parse(Format format, String text, Encoding encoding) {
    if (format.isText()) {
      return Texts.encode(text, format, encoding);
    }
    String number = text.strip();
    if (number.isEmpty()) {
      return Canonical.empty();
    }
    if (number.length() > MAX_NUMBER_CHARACTERS) {
      throw Fault.CONVERSION.because("a number of " + number.length() + " characters is too long");
    }
    if (format == Format.G) {
      return floating(number);
    }
    Matcher integer = INTEGER.matcher(number);
    if (!integer.matches()) {
      throw invalid(number, "a whole number");
    }
    return Canonical.of(new BigInteger(integer.group(1)));
  }

  /**
   * Returns the text of a value. Bytes that are no characters of the field's character set show as
   * U+FFFD.
   */
  public static String toText(Field field, byte[] value, Encoding encoding) {
    return toObject(field, value, encoding).toString();
  }

  /**
   * Returns a String for A and W, a Float or Double for G, and a BigInteger for the other formats.
   */
  public static Object toObject(Field field, byte[] value, Encoding encoding) {
    if (field.format().isText()) {
      return new String(value, Texts.charset(field.format(), pageOf(field, encoding)));
    }
    if (field.format().isInteger()) {
      return Canonical.integer(value);
    }
    if (field.length() == Float.BYTES) {
      return (float) Canonical.floating(value);
    }
    return Canonical.floating(value);
  }

  /** An NV field keeps its bytes on the way into an EBCDIC database and out of it. */
  private static Encoding pageOf(Field field, Encoding encoding) {
    return field.has(Option.NV) && encoding.isEbcdic() ? Encoding.DEFAULT : encoding;
  }

  private static byte[] floating(String number) {
    if (NOT_FINITE.contains(number)) {
      return Canonical.ofFloat(Double.parseDouble(number));
    }
    if (!FLOATING.matcher(number).matches()) {
      throw invalid(number, "a number");
    }
    double parsed = Double.parseDouble(number);
    if (Double.isInfinite(parsed)) {
      throw Fault.CONVERSION.because(number + " does not fit in format G");
    }
    return Canonical.ofFloat(parsed);
  }

  private static FieldsException invalid(String text, String expected) {
    return Fault.INVALID_VALUE.because(
        "'" + text.replaceAll("\\p{Cc}", "?") + "' is not " + expected);
  }
}
