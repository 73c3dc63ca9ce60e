package io.adamesh.database.internal.load;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Option;
import io.adamesh.fields.value.FieldRecord;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes a file as CSV. It reads the records twice, since the header depends on all of them. */
public final class CsvUnload implements Unload {
  private static final int MAX_COLUMNS = 16_384;

  @Override
  public void write(Fdt fdt, Encoding encoding, Records records, Writer out) throws IOException {
    List<CsvColumn> columns = columns(fdt, records);
    CSVPrinter printer = CSVFormat.RFC4180.print(out);
    printer.printRecord(
        Stream.concat(
            records.haveOwners() ? Stream.of(Rows.ISN, Rows.OWNER) : Stream.of(Rows.ISN),
            columns.stream().map(CsvColumn::heading)));
    records.forEach(
        (isn, record) -> {
          printer.print(isn);
          if (records.haveOwners()) {
            printer.print(CsvCells.cellOf(record.owner()));
          }
          for (CsvColumn column : columns) {
            printer.print(cell(record, column, encoding));
          }
          printer.println();
        });
  }

  private static String cell(FieldRecord record, CsvColumn column, Encoding encoding) {
    Field field = column.field();
    List<byte[]> values = Unload.valuesOf(record, field, column.occurrence());
    if (column.index() > values.size()) {
      return "";
    }
    byte[] value = values.get(column.index() - 1);
    // An empty cell says that there is no value, which for these is not the same as empty text.
    boolean emptyCounts = field.has(Option.NC) || (field.repeats() && !field.has(Option.NU));
    boolean asBytes = value.length == 0 && emptyCounts && field.format().isText();
    return CsvCells.cellOf(asBytes ? value : RowValues.show(field, value, encoding));
  }

  private static List<CsvColumn> columns(Fdt fdt, Records records) throws IOException {
    Map<Field, CsvColumn> last = new LinkedHashMap<>();
    fdt.fields().stream()
        .filter(field -> !field.isGroup())
        .forEach(field -> last.put(field, new CsvColumn(field, 1, 1)));
    if (last.keySet().stream().anyMatch(Field::repeats)) {
      records.forEach((isn, record) -> last.replaceAll((field, old) -> widened(old, record)));
    }
    if (last.values().stream().mapToLong(each -> (long) each.occurrence() * each.index()).sum()
        > MAX_COLUMNS) {
      throw new IOException("it would have over " + MAX_COLUMNS + " columns; unload to .jsonl");
    }
    List<CsvColumn> columns = new ArrayList<>();
    for (CsvColumn end : last.values()) {
      for (int occurrence = 1; occurrence <= end.occurrence(); occurrence++) {
        for (int index = 1; index <= end.index(); index++) {
          columns.add(new CsvColumn(end.field(), occurrence, index));
        }
      }
    }
    return columns;
  }

  private static CsvColumn widened(CsvColumn last, FieldRecord record) {
    Field field = last.field();
    if (!field.repeats()) {
      return last;
    }
    int occurrences = record.occurrences(field);
    int index = last.index();
    for (int occurrence = 1; occurrence <= occurrences; occurrence++) {
      index = Math.max(index, record.values(field, occurrence).size());
    }
    return new CsvColumn(field, Math.max(last.occurrence(), occurrences), index);
  }
}
