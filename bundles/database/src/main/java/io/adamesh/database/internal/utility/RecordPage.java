package io.adamesh.database.internal.utility;

import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.Report;
import io.adamesh.database.internal.load.FileSetup;
import io.adamesh.database.internal.load.ShownValues;
import io.adamesh.database.internal.store.Page;
import io.adamesh.database.internal.store.Row;
import io.adamesh.database.internal.store.Span;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoredFile;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.value.FieldRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A few committed records, a row for each value. It reads the store, so it takes no hold and waits
 * for none.
 */
final class RecordPage {
  /** Next is the ISN at which the next page begins, or 0 on the last. */
  static final List<String> COLUMNS = List.of("ISN", "Field", "Occurrence", "Value", "Next");

  private static final int RECORDS = 20;

  /** With the rows for the owner and for what is left out, a page fits a report. */
  private static final int MOST_VALUES = Report.MOST_ROWS / RECORDS - 2;

  private RecordPage() {}

  static Stream<List<?>> read(Subject database, int number, long fromIsn) {
    Store store = database.target().store();
    StoredFile file = Displays.fileOf(database, store.files(), number);
    if (file.ciphered()) {
      throw new CommandException(
          "AMH0620E: File "
              + number
              + " is ciphered, so only UNLOAD with CIPHER=code gives its records");
    }
    Fdt fdt = FileSetup.storedFdt(file);
    Page<Long> page = store.records(number, Span.isns(fromIsn, Store.MAX_ISN), RECORDS + 1);
    long next = nextOf(page);
    return page.rows().stream()
        .limit(RECORDS)
        .flatMap(
            row ->
                valuesOf(database, file, FieldRecord.fromStored(fdt, row.data())).stream()
                    .map(
                        value ->
                            List.of(row.key(), value.field(), value.place(), value.text(), next)));
  }

  private static long nextOf(Page<Long> page) {
    List<Row<Long>> rows = page.rows();
    if (rows.size() > RECORDS) {
      return rows.get(RECORDS).key();
    }
    return page.cut() ? rows.get(rows.size() - 1).key() + 1 : 0;
  }

  /** Every record has a row for its owner, so that one without values is listed too. */
  private static List<ShownValues.Value> valuesOf(
      Subject database, StoredFile file, FieldRecord record) {
    List<ShownValues.Value> values =
        new ArrayList<>(ShownValues.of(record, database.encoding(), MOST_VALUES + 1));
    if (values.size() > MOST_VALUES) {
      values.set(
          MOST_VALUES,
          new ShownValues.Value("MORE", "", "Only the first " + MOST_VALUES + " values are shown"));
    }
    values.add(
        0, new ShownValues.Value("OWNER", "", file.ownerLength() == 0 ? "" : record.owner()));
    return values;
  }
}
