package io.adamesh.fields.format;

import io.adamesh.fields.Format;
import io.adamesh.fields.fdt.DateMask;
import io.adamesh.fields.internal.Scanner;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An element that names a field, as it is written.
 *
 * @param outer the indexes after the name
 * @param inner the indexes in brackets
 * @param length the given length, {@link Element.Layout#BARE} or {@link #NO_LENGTH}
 */
record Reference(
    String name,
    Element.Kind kind,
    @Nullable Range outer,
    @Nullable Range inner,
    Element.@Nullable Segment segment,
    int length,
    @Nullable Format format,
    @Nullable DateMask mask,
    int offset) {
  static final int NO_LENGTH = -2;

  private static final Map<Character, Element.Kind> SUFFIXES =
      Map.of(
          'C',
          Element.Kind.COUNT,
          'L',
          Element.Kind.LENGTH,
          'S',
          Element.Kind.NULL_INDICATOR,
          'D',
          Element.Kind.DAYLIGHT_OFFSET);

  /** Reads what follows a name. */
  static Reference parse(String name, int offset, Scanner in) {
    Element.Kind kind = in.accept('L') ? Element.Kind.LENGTH : Element.Kind.VALUE;
    Range outer = in.atDigit() || in.peek(0) == 'N' ? range(in) : null;
    Range inner = null;
    if (outer != null && !atSegment(in) && in.accept('(')) {
      if (!in.atDigit() && in.peek(0) != 'N') {
        throw in.fault(Scanner.Syntax.BAD_INDEX, "expected the index of an MU value");
      }
      inner = range(in);
      in.expect(')', Scanner.Syntax.BAD_INDEX);
    }
    Element.Kind suffix = SUFFIXES.get(in.peek(0));
    if (suffix != null && kind == Element.Kind.VALUE) {
      in.accept(in.peek(0));
      kind = suffix;
    }
    Element.Segment segment = null;
    int length;
    if (kind == Element.Kind.VALUE && in.accept('(')) {
      // Go writes 0 for the first byte of a W field.
      int start = in.accept('*') ? Element.Segment.CURRENT : Math.max(0, segmentNumber(in) - 1);
      in.expect(',', Scanner.Syntax.BAD_SEGMENT);
      length = segmentNumber(in);
      boolean keepsRest = in.acceptSpaced(',');
      if (length == 0 || (keepsRest && segmentNumber(in) != length)) {
        throw in.fault(
            Scanner.Syntax.BAD_SEGMENT, "a segment has one or more bytes, and replaces as many");
      }
      in.expect(')', Scanner.Syntax.BAD_SEGMENT);
      segment = new Element.Segment(start, keepsRest);
    } else {
      length = length(in);
    }
    return new Reference(
        name, kind, outer, inner, segment, length, in.optionalFormat(), in.optionalMask(), offset);
  }

  boolean hasOverrides() {
    return length != NO_LENGTH || format != null || mask != null;
  }

  private static int length(Scanner in) {
    int start = in.offset();
    if (in.acceptSpaced(',') && in.accept('*')) {
      return Element.Layout.BARE;
    }
    in.backTo(start);
    int length = in.optionalLength();
    return length < 0 ? NO_LENGTH : length;
  }

  /** Brackets hold a segment if there is a comma in them, and else MU indexes. */
  private static boolean atSegment(Scanner in) {
    int ahead = 1;
    while (Character.isDigit(in.peek(ahead)) || in.peek(ahead) == '*' || in.peek(ahead) == ' ') {
      ahead++;
    }
    return in.peek(0) == '(' && in.peek(ahead) == ',';
  }

  private static int segmentNumber(Scanner in) {
    if (!in.atDigit()) {
      throw in.fault(Scanner.Syntax.BAD_SEGMENT, "expected a segment such as (1,100)");
    }
    return in.number();
  }

  private static Range range(Scanner in) {
    int from = index(in);
    return new Range(from, in.accept('-') ? index(in) : from);
  }

  private static int index(Scanner in) {
    return in.accept('N') ? Range.LAST : in.number();
  }
}
