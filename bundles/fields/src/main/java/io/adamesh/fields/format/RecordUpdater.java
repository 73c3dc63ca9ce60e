package io.adamesh.fields.format;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.internal.Canonical;
import io.adamesh.fields.internal.Dates;
import io.adamesh.fields.internal.Fault;
import io.adamesh.fields.internal.Texts;
import io.adamesh.fields.internal.ValueCodec;
import io.adamesh.fields.value.FieldRecord;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Applies a record buffer to a record. After a fault the record is half changed, and must be
 * dropped.
 */
final class RecordUpdater {
  /** The most empty values, and the most blanks before a segment, that one update makes up. */
  private static final int MAX_PADDING = 1 << 20;

  private record Row(Field field, int occurrence) {}

  private final FieldRecord record;
  private final Encoding encoding;
  private final long position;

  /** Values wait here until all are known, since under NU they move up and their indexes change. */
  private final Map<Row, List<byte[]>> rows = new LinkedHashMap<>();

  private final Set<Assignments.Cell> named = new HashSet<>();
  private final Set<Field> nulls = new HashSet<>();
  private int padding;

  RecordUpdater(FieldRecord record, Encoding encoding, long position) {
    if (position < 0) {
      throw new IllegalArgumentException("the position of a segment cannot be " + position);
    }
    this.record = record;
    this.encoding = encoding;
    this.position = position;
  }

  void apply(List<Element> elements, ByteBuffer recordBuffer) {
    ByteBuffer in = recordBuffer.slice();
    List<Assignments.Assignment> assignments = new Assignments(record, in, encoding).cut(elements);
    // An indicator may follow its value, whose bytes then mean nothing.
    forEach(assignments, Element.Kind.NULL_INDICATOR, this::indicate);
    forEach(assignments, Element.Kind.VALUE, this::assign);
    forEach(assignments, Element.Kind.DAYLIGHT_OFFSET, this::settleDaylight);
    rows.forEach((row, values) -> record.set(row.field(), row.occurrence(), values));
    nulls.forEach(record::clear);
    recordBuffer.position(recordBuffer.position() + in.position());
  }

  private static void forEach(
      List<Assignments.Assignment> assignments,
      Element.Kind kind,
      Consumer<Assignments.Assignment> action) {
    for (Assignments.Assignment assignment : assignments) {
      Field field = assignment.cell().field();
      try {
        // Programs write back what they read, so values for system fields are passed over and not
        // refused.
        if (assignment.item().kind() == kind && field.system() == null) {
          action.accept(assignment);
        }
      } catch (FieldsException e) {
        throw e.buffer() == FieldsException.Buffer.NONE
            ? e.in(field.name()).at(FieldsException.Buffer.RECORD, assignment.offset())
            : e;
      }
    }
  }

  private void indicate(Assignments.Assignment assignment) {
    BigInteger indicator = number(assignment);
    if (indicator.equals(BigInteger.ONE.negate())) {
      nulls.add(assignment.cell().field());
    } else if (indicator.signum() == 0) {
      valuesAt(assignment.cell());
    } else {
      throw Fault.INVALID_VALUE.because("a null indicator is 0 or -1, not " + indicator);
    }
  }

  private void assign(Assignments.Assignment assignment) {
    Element.Item item = assignment.item();
    Assignments.Cell cell = assignment.cell();
    Field field = cell.field();
    if (!named.add(cell)) {
      throw Fault.NAMED_TWICE
          .because("the value is named twice")
          .in(field.name())
          .at(FieldsException.Buffer.FORMAT, item.offset());
    }
    if (nulls.contains(field)) {
      return;
    }
    List<byte[]> values = valuesAt(cell);
    byte[] bytes = assignment.bytes().array();
    byte[] value =
        item.segment() == null
            ? Dates.fromClient(
                field,
                ValueCodec.decode(field, bytes, item.layout().format(), encoding),
                item.layout().mask(),
                encoding)
            : splice(field, values.get(cell.index() - 1), item.segment(), bytes);
    values.set(cell.index() - 1, Canonical.fit(field, value, encoding));
  }

  private void settleDaylight(Assignments.Assignment assignment) {
    Assignments.Cell cell = assignment.cell();
    if (!named.contains(cell)) {
      return;
    }
    List<byte[]> values = valuesAt(cell);
    byte[] value = values.get(cell.index() - 1);
    if (value.length > 0) {
      values.set(
          cell.index() - 1,
          Dates.withDaylight(
              value,
              Objects.requireNonNull(cell.field().mask()),
              number(assignment).longValue(),
              encoding));
    }
  }

  private byte[] splice(Field field, byte[] old, Element.Segment segment, byte[] bytes) {
    long start = segment.start() == Element.Segment.CURRENT ? position : segment.start();
    if (start > field.capacity() - bytes.length || start - old.length > MAX_PADDING - padding) {
      throw Fault.TRUNCATION.because(
          "a segment at "
              + start
              + " is outside the field, or too far past its value of "
              + old.length
              + " bytes");
    }
    padding += (int) Math.max(0, start - old.length);
    if (start == 0 && (!segment.keepsRest() || bytes.length >= old.length)) {
      return bytes;
    }
    int end = (int) start + bytes.length;
    byte[] value =
        Texts.slice(
            old,
            0,
            segment.keepsRest() ? Math.max(end, old.length) : end,
            encoding.blank(field.format()));
    System.arraycopy(bytes, 0, value, (int) start, bytes.length);
    return value;
  }

  /** Returns the values of the cell's occurrence, with empty ones added up to the cell. */
  private List<byte[]> valuesAt(Assignments.Cell cell) {
    List<byte[]> values =
        rows.computeIfAbsent(
            new Row(cell.field(), cell.occurrence()),
            row -> new ArrayList<>(record.values(row.field(), row.occurrence())));
    padding += Math.max(0, cell.index() - 1 - values.size());
    if (padding > MAX_PADDING) {
      throw Fault.TOO_MANY_VALUES.because("the indexes leave too many values empty");
    }
    while (values.size() < cell.index()) {
      values.add(Canonical.empty());
    }
    return values;
  }

  private BigInteger number(Assignments.Assignment assignment) {
    return Canonical.integer(
        ValueCodec.decodeNumber(
            assignment.bytes().array(), assignment.item().layout().format(), encoding));
  }
}
