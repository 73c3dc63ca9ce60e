package io.adamesh.fields.format;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.Format;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Option;
import io.adamesh.fields.internal.Canonical;
import io.adamesh.fields.internal.Fault;
import io.adamesh.fields.internal.Slots;
import io.adamesh.fields.internal.ValueCodec;
import io.adamesh.fields.value.FieldRecord;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * A client's side of a read: the format buffer that asks for whole fields, and the record that its
 * reply holds.
 */
public final class Projection {
  private static final Element.Layout COUNT = new Element.Layout(Format.B, Integer.BYTES, null);
  private static final Element.Layout INDICATOR = new Element.Layout(Format.F, Short.BYTES, null);

  private final Fdt fdt;
  private final List<Field> fields;

  private Projection(Fdt fdt, List<Field> fields) {
    this.fdt = fdt;
    this.fields = fields;
  }

  /**
   * Asks for these fields and groups, or for all if there are no names. Fails with 41 for an
   * unknown name.
   */
  public static Projection of(Fdt fdt, List<String> names) {
    Stream<Field> named = names.isEmpty() ? fdt.fields().stream() : names.stream().map(fdt::field);
    return new Projection(
        fdt, named.flatMap(field -> fdt.members(field).stream()).distinct().toList());
  }

  /** Returns the elementary fields that are asked for. */
  public List<Field> fields() {
    return fields;
  }

  /** Returns the text of the format buffer. */
  public String formatBuffer() {
    StringJoiner text = new StringJoiner(",", "", ".");
    for (Field field : fields) {
      String name = field.name();
      if (field.has(Option.NC)) {
        text.add(name + "S,2,F");
      }
      if (field.has(Option.PE)) {
        text.add(field.periodicGroup() + "C,4,B");
      }
      String occurrences = field.has(Option.PE) ? "1-N" : "";
      String indexes = "";
      if (field.has(Option.MU)) {
        text.add(name + occurrences + "C,4,B");
        indexes = field.has(Option.PE) ? "(1-N)" : "1-N";
      }
      text.add(name + occurrences + indexes + "," + layout(field).length() + "," + field.format());
    }
    return text.toString();
  }

  /**
   * Reads one record from the buffer's position, and moves past it. Fields not asked for have no
   * value.
   */
  public FieldRecord decode(ByteBuffer recordBuffer, Encoding encoding) {
    FieldRecord record = FieldRecord.empty(fdt);
    for (Field field : fields) {
      try {
        decode(field, record, recordBuffer, encoding);
      } catch (FieldsException e) {
        throw e.in(field.name()).at(FieldsException.Buffer.RECORD, recordBuffer.position());
      }
    }
    return record;
  }

  private static void decode(Field field, FieldRecord record, ByteBuffer in, Encoding encoding) {
    boolean isNull = field.has(Option.NC) && number(INDICATOR, in, encoding) < 0;
    int occurrences = field.has(Option.PE) ? count(in, encoding) : 1;
    int[] counts = new int[sent(occurrences, encoding)];
    for (int i = 0; i < counts.length; i++) {
      counts[i] = field.has(Option.MU) ? count(in, encoding) : 1;
    }
    Element.Layout layout = layout(field);
    for (int i = 0; i < counts.length; i++) {
      List<byte[]> values = new ArrayList<>();
      while (values.size() < sent(counts[i], encoding)) {
        byte[] value =
            ValueCodec.decode(
                field, Slots.take(field, layout.length(), in, encoding), layout.format(), encoding);
        boolean padded = field.format().isText() && !field.has(Option.NB);
        values.add(padded ? Canonical.trimmed(value, encoding.blank(field.format())) : value);
      }
      if (i < occurrences && !isNull) {
        record.set(field, i + 1, values.subList(0, counts[i]));
      }
    }
  }

  private static int sent(int count, Encoding encoding) {
    return new Range(1, Range.LAST).last(count, encoding);
  }

  private static Element.Layout layout(Field field) {
    return new Element.Layout(
        field.format(), field.format().isText() ? Element.Layout.PREFIXED : field.length(), null);
  }

  private static int count(ByteBuffer in, Encoding encoding) {
    long count = number(COUNT, in, encoding);
    if (count > FieldRecord.MAX_INDEX) {
      throw Fault.TOO_MANY_VALUES.because("the reply has a count of " + count);
    }
    return (int) count;
  }

  private static long number(Element.Layout layout, ByteBuffer in, Encoding encoding) {
    return Canonical.integer(
            ValueCodec.decodeNumber(Slots.take(layout.length(), in), layout.format(), encoding))
        .longValue();
  }
}
