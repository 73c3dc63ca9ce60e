package io.adamesh.database.internal.load;

import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.text.SavedText;
import io.adamesh.fields.text.Spelling;
import io.adamesh.fields.text.Typography;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The records of a load file, one after the other, as maps from field names to values. */
interface Rows extends Closeable {
  /** The column or key that keeps a record's ISN. */
  String ISN = "ISN";

  /** The one that has its owner ID, in a multiclient file. */
  String OWNER = "OWNER";

  /** What starts with a brace, or with a bracket that opens no title, is JSON. All else is CSV. */
  static Rows open(SavedText text, Fdt fdt) throws IOException {
    boolean json;
    try (Reader start = WithoutJcl.of(text.openLeniently())) {
      int first = nextVisible(start);
      json = first == '{' || (first == '[' && "{[]\"".indexOf(nextVisible(start)) >= 0);
    }
    return json
        ? new JsonRows(recordsOf(text, fdt), fdt)
        : new CsvRows(CsvLayout.of(text, fdt), recordsOf(text, fdt), fdt);
  }

  private static RecordBound recordsOf(SavedText text, Fdt fdt) throws IOException {
    return new RecordBound(WithoutJcl.of(text.open()), fdt);
  }

  /** Passes over blanks, and over lines that begin as comments do. */
  private static int nextVisible(Reader text) throws IOException {
    boolean inComment = false;
    for (int next = text.read(); next >= 0; next = text.read()) {
      inComment = next == '#' || next == '/' || (inComment && next != '\n' && next != '\r');
      if (!inComment && !Character.isWhitespace(next)) {
        return next;
      }
    }
    return -1;
  }

  /** The end of a cause, for a column or key that names no field. */
  static String hintFor(String typed, Fdt fdt) {
    List<String> names = fdt.fields().stream().map(Field::name).toList();
    String hint =
        Spelling.hint(typed, Stream.concat(names.stream(), Stream.of(ISN, OWNER)).toList());
    return hint.isEmpty() ? "; the FDT has " + firstOf(names) : hint;
  }

  private static String firstOf(List<String> names) {
    int shown = Math.min(names.size(), 20);
    return String.join(", ", names.subList(0, shown)) + (shown < names.size() ? " and more" : "");
  }

  /** A name as the FDT spells it. Names have a case, so capitals are only the second guess. */
  static String nameOf(String typed, Fdt fdt) {
    String name = Typography.plain(typed).strip();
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
