package io.adamesh.database.internal.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.text.SavedText;
import io.adamesh.fields.value.FieldRecord;
import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import io.adamesh.itests.fuzz.Sample;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** CSV and JSON Lines. What is loaded must come back the same from an unload of either kind. */
public final class LoadFileFuzz implements FuzzTarget {
  private static final Encoding ENCODING = Encoding.DEFAULT;

  private record Loaded(List<FieldRecord> records) implements Unload.Records {
    @Override
    public boolean haveOwners() {
      return false;
    }

    @Override
    public void forEach(Unload.Visitor visitor) throws IOException {
      for (int index = 0; index < records.size(); index++) {
        visitor.visit(index + 1, records.get(index));
      }
    }
  }

  @Override
  public List<byte[]> seeds() {
    return Inputs.texts(
        Sample.JSON,
        "{\"ISN\":7,\"AA\":\"a\\u00e4\"}\n{\"fl\":1e-3,\"PK\":\"12\"}",
        "ISN,AA,PK,FL,MU1,MU2,PA1,PM1(2),DT,FX\n7,\"a \"\"b\"\"\",-12,1.5,EN,DE,7,B,20260115120000,\n",
        "Staff\r\n\r\naa;UN;FL;BI;WT\r\nM\u00fcller;34;1.5;258;wide\r\n;;;;\r\n\u001a");
  }

  @Override
  public boolean accepts(byte[] input) throws IOException {
    List<FieldRecord> records;
    try {
      records = load(input);
    } catch (IOException | FieldsException | SetupException refusal) {
      return false;
    }
    records.stream().limit(5).forEach(record -> Sample.use(record, ENCODING));
    for (Unload unload : List.of(new JsonUnload(), new CsvUnload())) {
      StringWriter text = new StringWriter();
      try {
        unload.write(Sample.FDT, ENCODING, new Loaded(records), text);
      } catch (IOException tooWide) {
        continue;
      }
      if (!records.isEmpty()) {
        assertThat(shown(load(text.toString().getBytes(UTF_8))))
            .as("from %s", text)
            .isEqualTo(shown(records));
      }
    }
    return true;
  }

  /** CSV cannot tell an empty value at the end of a list from none, so such are left out. */
  private static List<String> shown(List<FieldRecord> records) {
    List<String> values = new ArrayList<>();
    for (FieldRecord record : records) {
      values.add("record");
      for (Field field : Sample.FDT.fields()) {
        int occurrences = field.isGroup() ? 0 : record.occurrences(field);
        for (int occurrence = 1; occurrence <= occurrences; occurrence++) {
          String place = field.name() + occurrence + "=";
          record.values(field, occurrence).stream()
              .filter(value -> value.length > 0)
              .forEach(value -> values.add(place + HexFormat.of().formatHex(value)));
        }
      }
    }
    return values;
  }

  private static List<FieldRecord> load(byte[] content) throws IOException {
    List<FieldRecord> records = new ArrayList<>();
    try (Rows rows = Rows.open(SavedText.of(content), Sample.FDT)) {
      for (Map<String, Object> row = rows.next(); row != null; row = rows.next()) {
        row.keySet().removeAll(Set.of(Rows.ISN, Rows.OWNER));
        records.add(RowValues.recordOf(Sample.FDT, row, ENCODING));
      }
    }
    return records;
  }
}
