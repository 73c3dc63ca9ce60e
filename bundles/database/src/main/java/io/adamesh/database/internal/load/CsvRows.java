package io.adamesh.database.internal.load;

import static java.util.Objects.requireNonNull;

import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Option;
import io.adamesh.fields.text.Typography;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** CSV with a header of field names. */
final class CsvRows implements Rows {
  /** What SQL tools print below a header. */
  private static final Pattern RULE = Pattern.compile("\\s*+-{2,}+\\s*+");

  private final CsvLayout layout;
  private final RecordBound text;
  private final Fdt fdt;
  private final CsvNumbers numbers;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;

  /** Null for the columns of ISNs and owners, and for one without a heading. */
  private final List<@Nullable CsvColumn> columns = new ArrayList<>();

  private List<String> header = List.of();
  private int isnColumn = -1;
  private int ownerColumn = -1;
  private boolean belowHeader;
  private long line;

  CsvRows(CsvLayout layout, RecordBound text, Fdt fdt) throws IOException {
    this.layout = layout;
    this.text = text;
    this.fdt = fdt;
    this.numbers = new CsvNumbers(layout.delimiter());
    this.parser =
        layout
            .format()
            .parse(new CellBound(belowTitle(text, layout.headerLine() - 1), layout.delimiter()));
    this.records = parser.iterator();
  }

  @Override
  public @Nullable Map<String, @Nullable Object> next() throws IOException {
    for (List<String> cells = nextCells(); cells != null; cells = nextCells()) {
      if (cells.stream().allMatch(cell -> trimmed(cell).isEmpty())) {
        continue;
      }
      boolean rule = belowHeader && cells.stream().allMatch(RULE.asMatchPredicate());
      belowHeader = header.isEmpty();
      if (header.isEmpty()) {
        readHeader(cells);
      } else if (!rule) {
        return row(cells);
      }
    }
    CsvNumbers.Doubt doubt = numbers.unsettled();
    if (doubt != null) {
      line = doubt.line();
      throw doubt.fault();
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

  /** The parser must not see a title, whose quotes need not match. */
  private static Reader belowTitle(Reader text, int lines) throws IOException {
    BufferedReader rest = new BufferedReader(text);
    for (int left = lines; left > 0; left--) {
      rest.readLine();
    }
    return rest;
  }

  private @Nullable List<String> nextCells() throws IOException {
    line = parser.getCurrentLineNumber() + layout.headerLine();
    text.startRecord();
    try {
      return records.hasNext() ? Arrays.asList(records.next().values()) : null;
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException) {
        throw new IOException("a quoted value is not closed, or text follows its closing quote", e);
      }
      throw requireNonNull(e.getCause());
    }
  }

  private void readHeader(List<String> cells) throws IOException {
    header = cells;
    Set<Object> seen = new HashSet<>();
    for (String cell : cells) {
      String heading = trimmed(cell);
      boolean isn = heading.equalsIgnoreCase(ISN);
      boolean owner = heading.equalsIgnoreCase(OWNER);
      CsvColumn column = isn || owner || heading.isEmpty() ? null : CsvColumn.of(heading, fdt);
      if (!heading.isEmpty()
          && !seen.add(column == null ? heading.toUpperCase(Locale.ROOT) : column)) {
        throw new IOException("the header names " + heading + " twice");
      }
      isnColumn = isn ? columns.size() : isnColumn;
      ownerColumn = owner ? columns.size() : ownerColumn;
      columns.add(column);
    }
  }

  private Map<String, @Nullable Object> row(List<String> cells) throws IOException {
    if (cells.size() > 1 && repeatsHeader(cells)) {
      throw new IOException("the header stands here a second time");
    }
    Map<String, @Nullable Object> row = new HashMap<>();
    for (int i = 0; i < Math.max(cells.size(), columns.size()); i++) {
      CsvColumn column = i < columns.size() ? columns.get(i) : null;
      boolean named = column != null || i == isnColumn || i == ownerColumn;
      if (named ? i >= cells.size() : i < cells.size() && !cells.get(i).isBlank()) {
        throw new IOException(
            "the line has %d values, and %s"
                .formatted(
                    cells.size(),
                    named
                        ? "the header " + columns.size()
                        : "number " + (i + 1) + " has no heading"));
      } else if (i == isnColumn) {
        row.put(ISN, cells.get(i));
      } else if (i == ownerColumn) {
        row.put(OWNER, CsvCells.valueOf(cells.get(i)));
      } else if (column != null && !cells.get(i).isEmpty()) {
        put(row, column, valueOf(column.field(), cells.get(i)));
      }
    }
    return row;
  }

  /** Where files were joined, a byte order mark may stand before it. */
  private boolean repeatsHeader(List<String> cells) {
    return cells.size() == header.size()
        && cells.subList(1, cells.size()).equals(header.subList(1, cells.size()))
        && trimmed(cells.get(0)).replace("\"", "").equals(trimmed(header.get(0)));
  }

  private static String trimmed(String cell) {
    return Typography.plain(cell).strip();
  }

  private Object valueOf(Field field, String cell) throws IOException {
    Object value;
    try {
      if (field.format().isText()) {
        CsvCells.requireUnrounded(cell);
      }
      value = CsvCells.valueOf(cell);
    } catch (IOException e) {
      throw new IOException("field " + field.name() + ": " + e.getMessage(), e);
    }
    return value instanceof String number && !field.format().isText()
        ? numbers.plain(field, number, line)
        : value;
  }

  @SuppressWarnings("unchecked") // The lists and maps are those that this method made.
  private static void put(Map<String, @Nullable Object> row, CsvColumn column, Object value) {
    Map<String, @Nullable Object> owner = row;
    Field field = column.field();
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
