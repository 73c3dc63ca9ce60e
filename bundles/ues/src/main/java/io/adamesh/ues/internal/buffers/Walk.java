package io.adamesh.ues.internal.buffers;

import io.adamesh.fields.FieldsException;
import io.adamesh.fields.format.Range;
import io.adamesh.fields.value.FieldRecord;
import io.adamesh.ues.internal.values.Sink;
import io.adamesh.ues.internal.values.Slot;
import io.adamesh.ues.internal.values.Source;
import io.adamesh.ues.internal.values.ValueConverter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/**
 * One record on its way through the plans of a call, with the counts and lengths that it has shown.
 */
final class Walk {
  static final int NO_OCCURRENCE = 0;

  private static final Source NO_SOURCE = new Source(new byte[0]);

  Source in = NO_SOURCE;
  Sink out = new Sink(0);

  /** That of the group being walked. The last one, {@code N}, has the number {@link Range#LAST}. */
  int occurrence;

  private final ValueConverter values;
  private final boolean mainframeRanges;
  private final Map<Counted, Integer> counts = new HashMap<>();
  private final Map<String, Deque<Long>> lengths = new HashMap<>();

  private record Counted(String name, int occurrence) {}

  /** {@code mainframeRanges} says that the database gives one empty value for 1-N of none. */
  Walk(ValueConverter values, boolean mainframeRanges) {
    this.values = values;
    this.mainframeRanges = mainframeRanges;
  }

  /** Whether only the record can tell how many indexes a range has. */
  static boolean isOpen(Range range) {
    return range.to() == Range.LAST && range.from() != Range.LAST;
  }

  void convert(Slot slot) {
    try {
      values.convert(slot, in, out);
    } catch (FieldsException fault) {
      throw fault.in(slot.source().name());
    }
  }

  void convertBare(Slot slot, long length) {
    try {
      values.convertBare(slot, length, in, out);
    } catch (FieldsException fault) {
      throw fault.in(slot.source().name());
    }
  }

  /** The binary number that comes next, or 0 if the record ends before it. */
  long peekNumber(Slot slot) {
    return slot.fromLength() > in.remaining()
        ? 0
        : Source.number(in.bytes, in.position(), slot.fromLength(), values.from().bigEndian());
  }

  void noteCount(String name, long count) {
    counts.put(new Counted(name, occurrence), (int) Math.min(count, FieldRecord.MAX_INDEX));
  }

  int last(Range range, String counted, int inOccurrence) {
    if (!isOpen(range)) {
      return range.to();
    }
    return Math.max(
        mainframeRanges ? 1 : 0, counts.getOrDefault(new Counted(counted, inOccurrence), 0));
  }

  Deque<Long> lengthsOf(String field) {
    return lengths.computeIfAbsent(field, any -> new ArrayDeque<>());
  }
}
