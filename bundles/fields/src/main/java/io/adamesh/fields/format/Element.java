package io.adamesh.fields.format;

import io.adamesh.fields.Format;
import io.adamesh.fields.fdt.DateMask;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.search.Search;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One step of a format buffer. Plain groups and series are already replaced by their fields. */
public sealed interface Element {
  /** {@code nX}: blanks on a read, and skipped on an update. */
  record Blanks(int count) implements Element {}

  /**
   * {@code 'text'}: its bytes on a read, and skipped on an update. Each character stands for one
   * byte.
   */
  record Literal(String bytes) implements Element {}

  /** {@code C.}: the record's stored form. */
  record Compressed() implements Element {}

  /**
   * Occurrences of a periodic group: for each in turn, all the members, whose own occurrences do
   * not count.
   */
  record Occurrences(Field group, Range occurrences, List<Item> members) implements Element {}

  /**
   * {@code (AA=1) ...}: the elements for records that match one of the terms. The first such choice
   * is used.
   */
  record Choice(List<Search.Term> anyOf, List<Element> elements) implements Element {}

  /**
   * Values of a field or composite, or facts about them: for each occurrence, for each index, one
   * of this layout.
   *
   * @param offset where the element starts in the format buffer
   */
  record Item(
      Definition source,
      Kind kind,
      Range occurrences,
      Range indexes,
      Layout layout,
      @Nullable Segment segment,
      int offset)
      implements Element {}

  /** What an item tells. */
  enum Kind {
    VALUE,
    /** The number of MU values in each occurrence; for a periodic group, of its occurrences. */
    COUNT,
    /** The bytes in an LA or LB value. */
    LENGTH,
    /** 0, or -1 for SQL null. */
    NULL_INDICATOR,
    /** The seconds of daylight saving in the value of a TZ field. */
    DAYLIGHT_OFFSET
  }

  /**
   * How one value lies in a buffer.
   *
   * @param length its bytes, or {@link #PREFIXED}, or {@link #BARE}
   * @param mask the date-time mask that the client asks for, if any
   */
  record Layout(Format format, int length, @Nullable DateMask mask) {
    /** The value follows a length that counts itself: see {@link Field#prefixLength()}. */
    public static final int PREFIXED = 0;

    /** {@code *}: the value alone, as long as its LENGTH item says. */
    public static final int BARE = -1;
  }

  /**
   * A part of an LA or LB value, as long as the item's layout says.
   *
   * @param start counted from 0, or {@link #CURRENT}
   * @param keepsRest whether an update leaves what follows the segment
   */
  record Segment(int start, boolean keepsRest) {
    /** {@code *}: the position that comes with the call. */
    public static final int CURRENT = -1;
  }
}
