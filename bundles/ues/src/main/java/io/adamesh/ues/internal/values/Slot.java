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
    /** The same on its way in, where the database is given format W. */
    TEXT_TO_WIDE,
    /** A number under format A: digits from the left, the last with the sign of a U field. */
    DIGITS,
    BINARY,
    FLOAT,
    UNPACKED,
    UNCHANGED,
    /** A sub- or superdescriptor as text, whose binary parts are each in the byte order. */
    PARTS,
    /** One as a number, which is in the byte order as a whole. */
    PARTS_AS_BINARY,
    /** One under format U or P, which is in no byte order. */
    PARTS_AS_UNPACKED,
    PARTS_AS_PACKED
  }

  /** What a value is for, where that matters to text. */
  public enum Use {
    WHOLE,
    /** The client asks for no more than the start of the field. */
    START,
    /** A segment. */
    COUNTED,
    /** A bare value or a first segment, which cannot begin between shift bytes. */
    COUNTED_FROM_START,
    /** A bound of a search, in which trailing bytes 0xFF stand for the highest value. */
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
      return switch (format) {
        case A, W -> Kind.PARTS;
        case B -> Kind.PARTS_AS_BINARY;
        case U -> Kind.PARTS_AS_UNPACKED;
        case P -> Kind.PARTS_AS_PACKED;
        case F, G -> kindOf(format);
      };
    }
    if (format.isText() ? source.has(Option.NV) : format == Format.B && source.has(Option.HF)) {
      return Kind.UNCHANGED;
    }
    if (format == Format.A && source instanceof Field field && field.format() != Format.A) {
      return field.format() == Format.W ? Kind.WIDE_AS_TEXT : Kind.DIGITS;
    }
    return kindOf(format);
  }

  /** The slot of a W field that a client passes under format A, and the database gets prefixed. */
  public static Slot ofTextToWide(Field field, int fromLength) {
    return new Slot(field, Kind.TEXT_TO_WIDE, fromLength, 0, field.prefixLength(), Use.WHOLE);
  }

  /** This slot for another use. */
  public Slot usedAs(Use other) {
    return new Slot(source, kind, fromLength, toLength, prefixLength, other);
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
