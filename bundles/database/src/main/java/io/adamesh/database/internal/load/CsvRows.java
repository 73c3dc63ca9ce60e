package io.adamesh.database.internal.load;

import static java.util.Objects.requireNonNull;

import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Option;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * CSV with a header of field names. {@code AZ2} is the second value of an MU field, {@code AS2} a
 * field in the second occurrence of its periodic group, and {@code AT2(3)} both.
 */
final class CsvRows implements Rows {
  private static final Pattern HEADING =
      Pattern.compile("(\\w\\w)(?:([1-9]\\d{0,3})(?:\\(([1-9]\\d{0,3})\\))?)?");

  /** Where a column's values go. The field is null for the column of ISNs. */
  private record Column(@Nullable Field field, int occurrence, int index) {}

  private final Fdt fdt;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private final List<Column> columns = new ArrayList<>();
  private long line;

  CsvRows(Reader text, Fdt fdt) throws IOException {
    this.fdt = fdt;
    // This format keeps empty lines. Skipped by the parser, they would shift the line numbers.
    this.parser = CSVFormat.RFC4180.parse(text);
    this.records = parser.iterator();
  }

  @Override
  public @Nullable Map<String, @Nullable Object> next() throws IOException {
    for (CSVRecord cells = nextCells(); cells != null; cells = nextCells()) {
      if (cells.size() == 1 && cells.get(0).isEmpty()) {
        continue;
      }
      if (!columns.isEmpty()) {
        return row(cells);
      }
      for (String heading : cells) {
        addColumn(heading.strip());
      }
    }
    return null;
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }

  private @Nullable CSVRecord nextCells() throws IOException {
    line = parser.getCurrentLineNumber() + 1;
    try {
      return records.hasNext() ? records.next() : null;
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  private void addColumn(String heading) throws IOException {
    Column column = heading.equals(Loader.ISN) ? new Column(null, 1, 1) : fieldColumn(heading);
    if (columns.contains(column)) {
      throw new IOException("the header names " + heading + " twice");
    }
    columns.add(column);
  }

  private Column fieldColumn(String heading) throws IOException {
    Matcher parts = HEADING.matcher(heading);
    if (!parts.matches() || !(fdt.find(parts.group(1)) instanceof Field field) || field.isGroup()) {
      throw new IOException("the header names '" + heading + "', which is no elementary field");
    }
    boolean periodic = field.has(Option.PE);
    if ((parts.group(2) != null && !field.repeats())
        || (parts.group(3) != null && !(periodic && field.has(Option.MU)))) {
      throw new IOException("the header names " + heading + ", but the field has no such index");
    }
    int first = parts.group(2) == null ? 1 : Integer.parseInt(parts.group(2));
    int second = parts.group(3) == null ? 1 : Integer.parseInt(parts.group(3));
    return periodic ? new Column(field, first, second) : new Column(field, 1, first);
  }

  private Map<String, @Nullable Object> row(CSVRecord cells) throws IOException {
    if (cells.size() != columns.size()) {
      throw new IOException(
          "the line has " + cells.size() + " values, and the header " + columns.size());
    }
    Map<String, @Nullable Object> row = new HashMap<>();
    for (int i = 0; i < columns.size(); i++) {
      Column column = columns.get(i);
      Field field = column.field();
      if (field == null) {
        row.put(Loader.ISN, cells.get(i));
      } else if (!cells.get(i).isEmpty()) {
        put(row, field, column, cells.get(i));
      }
    }
    return row;
  }

  @SuppressWarnings("unchecked") // The lists and maps are those that this method made.
  private static void put(
      Map<String, @Nullable Object> row, Field field, Column column, String value) {
    Map<String, @Nullable Object> owner = row;
    String group = field.periodicGroup();
    if (group != null) {
      List<Object> occurrences = list(row, group, column.occurrence(), HashMap::new);
      owner = (Map<String, @Nullable Object>) occurrences.get(column.occurrence() - 1);
    }
    if (field.has(Option.MU)) {
      list(owner, field.name(), column.index(), () -> "").set(column.index() - 1, value);
    } else {
      owner.put(field.name(), value);
    }
  }

  @SuppressWarnings("unchecked")
  private static List<Object> list(
      Map<String, @Nullable Object> owner, String name, int size, Supplier<Object> filler) {
    List<Object> list =
        (List<Object>) requireNonNull(owner.computeIfAbsent(name, unused -> new ArrayList<>()));
    while (list.size() < size) {
      list.add(filler.get());
    }
    return list;
  }
}
