package io.adamesh.database.internal.load;

import io.adamesh.fields.fdt.Fdt;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The records of a load file, one after the other, as maps from field names to values. */
interface Rows extends Closeable {
  /** The column or key that keeps a record's ISN. */
  String ISN = "ISN";

  /** The one that has its owner ID, in a multiclient file. */
  String OWNER = "OWNER";

  /** What starts with a brace or a bracket is JSON, and anything else CSV. */
  static Rows open(LoadText text, Fdt fdt) throws IOException {
    int first;
    try (Reader start = text.openLeniently()) {
      do {
        first = start.read();
      } while (Character.isWhitespace(first));
    }
    return first == '{' || first == '['
        ? new JsonRows(new RecordBound(text.open(), fdt), fdt)
        : new CsvRows(CsvLayout.of(text, fdt), new RecordBound(text.open(), fdt), fdt);
  }

  /** A name as the FDT spells it. Names have a case, so capitals are only the second guess. */
  static String nameOf(String typed, Fdt fdt) {
    String name = typed.strip();
    return fdt.find(name) != null ? name : name.toUpperCase(Locale.ROOT);
  }

  /**
   * The next record, or null at the end. A value that was given in hexadecimal is a byte array.
   *
   * @throws IOException if the file cannot be read, or breaks the rules of its format
   */
  @Nullable Map<String, @Nullable Object> next() throws IOException;

  /** The line, from 1, on which the record starts that was asked for last. */
  long line();
}
