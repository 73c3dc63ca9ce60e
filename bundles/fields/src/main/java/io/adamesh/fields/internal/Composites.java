package io.adamesh.fields.internal;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.Format;
import io.adamesh.fields.fdt.Composite;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Option;
import io.adamesh.fields.value.FieldRecord;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The values of sub- and superdescriptors. Their canonical form is the parts joined, each
 * high-order first.
 */
public final class Composites {
  private Composites() {}

  public static int occurrences(Composite composite, FieldRecord record) {
    Field periodic = parentWith(Option.PE, composite);
    return periodic == null ? 1 : record.occurrences(periodic);
  }

  /** Returns how many values there are in an occurrence: one for each of the MU parent's. */
  public static int count(Composite composite, FieldRecord record, int occurrence) {
    Field multiple = parentWith(Option.MU, composite);
    return multiple == null
        ? 1
        : record.values(multiple, multiple.has(Option.PE) ? occurrence : 1).size();
  }

  /** Returns a value, even if its parents are empty. */
  public static byte[] value(
      Composite composite, FieldRecord record, int occurrence, int index, Encoding encoding) {
    ByteBuffer joined = ByteBuffer.allocate(composite.length());
    for (Composite.Part part : composite.parts()) {
      Format format = part.parent().format();
      byte[] value = parentValue(part.parent(), record, occurrence, index);
      if (format.isText()) {
        joined.put(Texts.slice(value, part.from() - 1, part.length(), encoding.blank(format)));
      } else {
        byte[] whole =
            Numbers.encode(
                value,
                format,
                Math.max(part.to(), Numbers.shortestLength(value, format)),
                encoding);
        joined.put(whole, whole.length - part.to(), part.length());
      }
    }
    return joined.array();
  }

  /**
   * Returns the values of an occurrence that have an index entry: those without a null or
   * suppressed parent.
   */
  public static List<byte[]> indexed(
      Composite composite, FieldRecord record, int occurrence, Encoding encoding) {
    return IntStream.rangeClosed(1, count(composite, record, occurrence))
        .filter(
            index ->
                composite.parts().stream()
                    .map(Composite.Part::parent)
                    .noneMatch(
                        parent ->
                            record.isNull(parent)
                                || (parent.has(Option.NU)
                                    && parentValue(parent, record, occurrence, index).length == 0)))
        .mapToObj(index -> value(composite, record, occurrence, index, encoding))
        .toList();
  }

  static byte[] toClient(
      Composite composite, byte[] value, Format format, int length, Encoding encoding) {
    if (!format.isText()) {
      return ValueCodec.inClientOrder(
          rightAligned(value, format, length > 0 ? length : value.length, encoding),
          format,
          encoding);
    }
    byte[] bytes = value.clone();
    turnBinaryParts(composite, bytes, encoding);
    byte blank = encoding.blank(format);
    return length > 0 ? Texts.slice(bytes, 0, length, blank) : Canonical.trimmed(bytes, blank);
  }

  static byte[] fromClient(Composite composite, byte[] bytes, Format format, Encoding encoding) {
    byte[] value;
    if (format.isText()) {
      turnBinaryParts(composite, bytes, encoding);
      value =
          Texts.slice(
              bytes, 0, Math.max(bytes.length, composite.length()), encoding.blank(Format.A));
    } else {
      value =
          rightAligned(
              ValueCodec.inClientOrder(bytes, format, encoding),
              format,
              composite.length(),
              encoding);
    }
    int start = 0;
    for (Composite.Part part : composite.parts()) {
      int end = start + part.length();
      if (part.parent().format() == Format.W && format.isText() && bytes.length < end) {
        Arrays.fill(value, Math.max(start, bytes.length), end, encoding.blank(Format.W));
      } else if (part.parent().format() == Format.P && part.from() == 1) {
        normaliseSign(part, value, start, encoding);
      }
      start = end;
    }
    return value;
  }

  /**
   * Clients write sign B for negative numbers and for zero. Bytes that are no number, as in bounds,
   * stay.
   */
  private static void normaliseSign(
      Composite.Part part, byte[] value, int start, Encoding encoding) {
    byte[] packed = Arrays.copyOfRange(value, start, start + part.length());
    if (!Numbers.isPacked(packed)) {
      return;
    }
    byte[] number = Numbers.decode(packed, Format.P, encoding);
    // The low digits of a negative number can all be zero.
    if (number.length > 0 || part.to() >= part.parent().capacity()) {
      System.arraycopy(
          Numbers.encode(number, Format.P, packed.length, encoding),
          0,
          value,
          start,
          packed.length);
    }
  }

  private static void turnBinaryParts(Composite composite, byte[] bytes, Encoding encoding) {
    if (encoding.order().equals(ByteOrder.BIG_ENDIAN)) {
      return;
    }
    int start = 0;
    for (Composite.Part part : composite.parts()) {
      Field parent = part.parent();
      boolean binary =
          parent.format() == Format.F || (parent.format() == Format.B && !parent.has(Option.HF));
      if (binary && start + part.length() <= bytes.length) {
        Numbers.reverse(bytes, start, part.length());
      }
      start += part.length();
    }
  }

  private static byte[] rightAligned(byte[] bytes, Format format, int length, Encoding encoding) {
    if (format == Format.F || format == Format.G) {
      throw Fault.CONVERSION.because("a sub- or superdescriptor cannot have format " + format);
    }
    byte zero = Numbers.zero(format, encoding);
    int kept = Math.min(length, bytes.length);
    for (int i = 0; i < bytes.length - kept; i++) {
      if (bytes[i] != zero) {
        throw Fault.CONVERSION.because("the value does not fit in " + length + " bytes");
      }
    }
    byte[] aligned = new byte[length];
    Arrays.fill(aligned, zero);
    System.arraycopy(bytes, bytes.length - kept, aligned, length - kept, kept);
    return aligned;
  }

  private static byte[] parentValue(Field parent, FieldRecord record, int occurrence, int index) {
    return record.get(
        parent, parent.has(Option.PE) ? occurrence : 1, parent.has(Option.MU) ? index : 1);
  }

  private static @Nullable Field parentWith(Option option, Composite composite) {
    for (Composite.Part part : composite.parts()) {
      if (part.parent().has(option)) {
        return part.parent();
      }
    }
    return null;
  }
}
