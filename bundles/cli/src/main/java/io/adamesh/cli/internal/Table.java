package io.adamesh.cli.internal;

import io.adamesh.api.Text;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints records in columns. The first rows set the widths, so a file of any size streams. */
final class Table {
  private static final int MEASURED_ROWS = 200;
  private static final int MAX_CELL_LENGTH = 200;

  private final List<String> columns;
  private final PrintStream out;
  private final int[] widths;
  private final List<List<String>> held = new ArrayList<>();
  private boolean measured;

  Table(List<String> columns, PrintStream out) {
    this.columns = columns;
    this.out = out;
    widths = new int[columns.size()];
    held.add(columns);
  }

  void add(Map<String, @Nullable Object> record) {
    held.add(columns.stream().map(column -> cell(record.get(column))).toList());
    if (measured || held.size() > MEASURED_ROWS) {
      flush();
    }
  }

  void flush() {
    if (!measured) {
      measured = true;
      Arrays.setAll(
          widths,
          column -> held.stream().mapToInt(row -> row.get(column).length()).max().orElse(0));
      held.add(1, Arrays.stream(widths).mapToObj("-"::repeat).toList());
    }
    held.forEach(this::print);
    held.clear();
  }

  private void print(List<String> row) {
    StringBuilder line = new StringBuilder();
    for (int column = 0; column < widths.length; column++) {
      String cell = row.get(column);
      line.append(cell).append(" ".repeat(Math.max(0, widths[column] - cell.length()) + 2));
    }
    out.println(line.toString().stripTrailing());
  }

  private static String cell(@Nullable Object value) {
    String text = plain(value);
    return Text.printable(
        text.length() > MAX_CELL_LENGTH ? text.substring(0, MAX_CELL_LENGTH) + "..." : text);
  }

  /** Multiple values stand between commas, and each occurrence of a group in parentheses. */
  private static String plain(@Nullable Object value) {
    if (value instanceof Map<?, ?> occurrence) {
      return occurrence.values().stream()
          .map(Table::plain)
          .collect(Collectors.joining("; ", "(", ")"));
    }
    if (value instanceof List<?> list) {
      return list.stream().map(Table::plain).collect(Collectors.joining(", "));
    }
    return value == null ? "" : value.toString();
  }
}
