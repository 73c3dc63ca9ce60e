package io.adamesh.fields.internal;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.Format;
import io.adamesh.fields.fdt.Composite;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Option;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Canonical values to and from the bytes that a client passes, in its format and byte order. */
public final class ValueCodec {
  private ValueCodec() {}

  /**
   * Returns exactly {@code length} bytes, or as many as the value needs if that is not positive.
   */
  public static byte[] encode(
      Definition source, byte[] value, Format format, int length, Encoding encoding) {
    if (source instanceof Composite composite) {
      return Composites.toClient(composite, value, format, length, encoding);
    }
    Format own = KeyCodec.format(source);
    byte[] converted =
        source.has(Option.NV) && format.isText()
            ? value
            : Canonical.convert(value, own, format, encoding);
    if (!format.isText()) {
      byte[] bytes =
          Numbers.encode(
              converted,
              format,
              length > 0 ? length : Numbers.shortestLength(converted, format),
              encoding);
      return keepsHighFirst(source, format) ? bytes : inClientOrder(bytes, format, encoding);
    }
    if (length <= 0 || length == converted.length) {
      return converted;
    }
    if (!own.isText() && converted.length > length) {
      throw Fault.CONVERSION.because(
          Canonical.integer(value) + " does not fit in " + length + " characters");
    }
    byte[] bytes = Arrays.copyOf(converted, length);
    Arrays.fill(
        bytes, Texts.fittingLength(converted, format, length), length, encoding.blank(format));
    return bytes;
  }

  /**
   * Returns the value in the source's own format. It may not fit the source. The bytes are used up.
   */
  public static byte[] decode(Definition source, byte[] bytes, Format format, Encoding encoding) {
    if (source instanceof Composite composite) {
      return Composites.fromClient(composite, bytes, format, encoding);
    }
    Format own = KeyCodec.format(source);
    if (!format.isText()) {
      if (bytes.length > 0 && !format.allowsLength(bytes.length)) {
        throw Fault.INVALID_VALUE.because(
            "format " + format + " cannot have length " + bytes.length);
      }
      byte[] number =
          keepsHighFirst(source, format)
              ? Numbers.decode(bytes, format, encoding)
              : decodeNumber(bytes, format, encoding);
      return Canonical.convert(number, format, own, encoding);
    }
    if (source.has(Option.NV)) {
      return bytes;
    }
    if (format == Format.W && !Texts.isUtf8(bytes)) {
      throw Fault.INVALID_VALUE.because("the value is not valid UTF-8");
    }
    // The Node client passes the UTF-8 of W fields under format A.
    boolean alreadyWide = own == Format.W && !encoding.isEbcdic() && Texts.isUtf8(bytes);
    return alreadyWide ? bytes : Canonical.convert(bytes, format, own, encoding);
  }

  public static byte[] encodeNumber(byte[] value, Format format, int length, Encoding encoding) {
    return inClientOrder(Numbers.encode(value, format, length, encoding), format, encoding);
  }

  public static byte[] decodeNumber(byte[] bytes, Format format, Encoding encoding) {
    return Numbers.decode(inClientOrder(bytes, format, encoding), format, encoding);
  }

  /** Turns binary bytes, in place, from high-order first to the client's order or back. */
  static byte[] inClientOrder(byte[] bytes, Format format, Encoding encoding) {
    if (format != Format.P
        && format != Format.U
        && encoding.order().equals(ByteOrder.LITTLE_ENDIAN)) {
      Numbers.reverse(bytes, 0, bytes.length);
    }
    return bytes;
  }

  private static boolean keepsHighFirst(Definition source, Format format) {
    return format == Format.B && source.has(Option.HF);
  }
}
