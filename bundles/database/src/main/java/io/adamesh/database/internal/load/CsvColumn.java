package io.adamesh.database.internal.load;

import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Option;
import io.adamesh.fields.value.FieldRecord;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where the values of a CSV column belong. {@code AZ2} is the second value of an MU field, {@code
 * AS2} a field in the second occurrence of its periodic group, and {@code AT2(3)} both.
 */
record CsvColumn(Field field, int occurrence, int index) {
  private static final Pattern HEADING =
      Pattern.compile("(\\w\\w)(?:([1-9]\\d{0,4})(?:\\(([1-9]\\d{0,4})\\))?)?");

  /** Whether a heading is ISN or OWNER, or starts with a field's name, whatever its indexes. */
  static boolean isHeading(String text, Fdt fdt) {
    Matcher parts = HEADING.matcher(text);
    return text.equalsIgnoreCase(Rows.ISN)
        || text.equalsIgnoreCase(Rows.OWNER)
        || (parts.matches() && fdt.find(Rows.nameOf(parts.group(1), fdt)) != null);
  }

  static CsvColumn of(String heading, Fdt fdt) throws IOException {
    Matcher parts = HEADING.matcher(heading);
    if (!parts.matches()
        || !(fdt.find(Rows.nameOf(parts.group(1), fdt)) instanceof Field field)
        || field.isGroup()) {
      String name = heading.replaceFirst("(?<=^..)\\d.*", "");
      throw new IOException(
          "the header names '"
              + heading
              + "', which is no elementary field"
              + (isHeading(heading, fdt) ? "" : Rows.hintFor(name, fdt)));
    }
    boolean periodic = field.has(Option.PE);
    int first = parts.group(2) == null ? 1 : Integer.parseInt(parts.group(2));
    int second = parts.group(3) == null ? 1 : Integer.parseInt(parts.group(3));
    if ((parts.group(2) != null && !field.repeats())
        || (parts.group(3) != null && !(periodic && field.has(Option.MU)))
        || Math.max(first, second) > FieldRecord.MAX_INDEX) {
      throw new IOException("the header names " + heading + ", but the field has no such index");
    }
    return periodic ? new CsvColumn(field, first, second) : new CsvColumn(field, 1, first);
  }

  String heading() {
    if (!field.has(Option.PE)) {
      return field.name() + (field.has(Option.MU) ? index : "");
    }
    return field.name() + occurrence + (field.has(Option.MU) ? "(" + index + ")" : "");
  }
}
