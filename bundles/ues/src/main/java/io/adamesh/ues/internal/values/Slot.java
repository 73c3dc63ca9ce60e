package io.adamesh.ues.internal.values;

import io.adamesh.fields.Format;
import io.adamesh.fields.fdt.Composite;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Option;

/**
 * How one value lies in a buffer before and after it is converted.
 *
 * @param fromLength its bytes, or 0 if a prefix tells them
 * @param toLength the same, afterwards
 */
public record Slot(
    Definition source, Kind kind, int fromLength, int toLength, int prefixLength, Use use) {
  /** What is done to the bytes. */
  public enum Kind {
    TEXT,
    WIDE,
    /** A W field that a client passes under format A. */
    WIDE_AS_TEXT,
    BINARY,
    FLOAT,
    UNPACKED,
    UNCHANGED,
    /** A sub- or superdescriptor as text, whose binary parts are each in the byte order. */
    PARTS,
    /** One as a number, which is in the byte order as a whole. */
    PARTS_AS_BINARY
  }

  /** What a value is for, where that matters to text. */
  public enum Use {
    WHOLE,
    /** The client asks for no more than the start of the field. */
    START,
    /** A segment or bare value. */
    COUNTED,
    END_OF_RANGE
  }

  /** The slot of a field's value. */
  public static Slot ofValue(
      Definition source, Format format, int fromLength, int toLength, Use use) {
    return new Slot(
        source,
        kindOfValue(source, format),
        fromLength,
        toLength,
        source instanceof Field field ? field.prefixLength() : 1,
        use);
  }

  /** The slot of a count, a length or the like. */
  public static Slot ofNumber(Definition source, Format format, int length) {
    return new Slot(source, kindOf(format), length, length, 1, Use.WHOLE);
  }

  /** What happens to a value in a format, its field's options considered. */
  public static Kind kindOfValue(Definition source, Format format) {
    if (source instanceof Composite) {
      return format.isText()
          ? Kind.PARTS
          : format == Format.B ? Kind.PARTS_AS_BINARY : kindOf(format);
    }
    if (format.isText() ? source.has(Option.NV) : format == Format.B && source.has(Option.HF)) {
      return Kind.UNCHANGED;
    }
    return format == Format.A && source instanceof Field field && field.format() == Format.W
        ? Kind.WIDE_AS_TEXT
        : kindOf(format);
  }

  private static Kind kindOf(Format format) {
    return switch (format) {
      case A -> Kind.TEXT;
      case W -> Kind.WIDE;
      case B, F -> Kind.BINARY;
      case G -> Kind.FLOAT;
      case U -> Kind.UNPACKED;
      case P -> Kind.UNCHANGED;
    };
  }
}
