package io.adamesh.database.internal.load;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Option;
import io.adamesh.fields.value.FieldRecord;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** A record's values as text for people, each cut short if it is long. */
public final class ShownValues {
  private static final int MOST_CHARACTERS = 200;
  private static final String CUT = "…";

  /**
   * A value, and where it stands in its field: {@code 2}, {@code 1(2)}, or nothing if it is the
   * only one.
   */
  public record Value(String field, String place, String text) {}

  private ShownValues() {}

  /** The first values of a record, in the order of its FDT. */
  public static List<Value> of(FieldRecord record, Encoding encoding, int most) {
    List<Value> shown = new ArrayList<>();
    for (Field field : record.fdt().fields()) {
      int occurrences = field.isGroup() ? 0 : field.has(Option.PE) ? record.occurrences(field) : 1;
      for (int occurrence = 1; occurrence <= occurrences && shown.size() < most; occurrence++) {
        List<byte[]> values = Unload.valuesOf(record, field, occurrence);
        for (int index = 1; index <= values.size() && shown.size() < most; index++) {
          String heading = new CsvColumn(field, occurrence, index).heading();
          shown.add(
              new Value(
                  field.name(),
                  heading.substring(field.name().length()),
                  textOf(RowValues.show(field, values.get(index - 1), encoding))));
        }
      }
    }
    return shown;
  }

  private static String textOf(Object value) {
    if (value instanceof byte[] bytes) {
      int length = Math.min(bytes.length, MOST_CHARACTERS / 2);
      return "{hex:"
          + HexFormat.of().formatHex(bytes, 0, length)
          + (length < bytes.length ? CUT : "")
          + "}";
    }
    String text = value.toString();
    return text.length() <= MOST_CHARACTERS
        ? text
        : text.substring(0, text.offsetByCodePoints(MOST_CHARACTERS + 1, -1)) + CUT;
  }
}
