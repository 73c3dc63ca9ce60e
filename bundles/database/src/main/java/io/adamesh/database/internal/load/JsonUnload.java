package io.adamesh.database.internal.load;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Option;
import io.adamesh.fields.value.FieldRecord;
import java.io.IOException;
import java.io.Writer;
import java.util.HexFormat;
import java.util.List;

/** Writes a file as JSON Lines. */
public final class JsonUnload implements Unload {
  @Override
  public void write(Fdt fdt, Encoding encoding, Records records, Writer out) throws IOException {
    JsonGenerator json = new JsonFactory().createGenerator(out).setRootValueSeparator(null);
    records.forEach(
        (isn, record) -> {
          json.writeStartObject();
          json.writeNumberField(Rows.ISN, isn);
          if (records.haveOwners()) {
            json.writeStringField(Rows.OWNER, record.owner());
          }
          for (Field field : fdt.fields()) {
            if (field.isPeriodicGroup()) {
              writeGroup(json, record, field, encoding);
            } else if (!field.isGroup() && !field.has(Option.PE)) {
              writeField(json, field, Unload.valuesOf(record, field, 1), encoding);
            }
          }
          json.writeEndObject();
          json.writeRaw('\n');
        });
    json.flush();
  }

  private static void writeGroup(
      JsonGenerator json, FieldRecord record, Field group, Encoding encoding) throws IOException {
    json.writeArrayFieldStart(group.name());
    for (int occurrence = 1, count = record.occurrences(group); occurrence <= count; occurrence++) {
      json.writeStartObject();
      for (Field member : record.fdt().members(group)) {
        writeField(json, member, Unload.valuesOf(record, member, occurrence), encoding);
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeField(
      JsonGenerator json, Field field, List<byte[]> values, Encoding encoding) throws IOException {
    json.writeFieldName(field.name());
    if (field.has(Option.MU)) {
      json.writeStartArray();
      for (byte[] value : values) {
        writeValue(json, RowValues.show(field, value, encoding));
      }
      json.writeEndArray();
    } else if (values.isEmpty()) {
      json.writeNull();
    } else {
      writeValue(json, RowValues.show(field, values.get(0), encoding));
    }
  }

  private static void writeValue(JsonGenerator json, Object value) throws IOException {
    if (value instanceof byte[] bytes) {
      json.writeStartObject();
      json.writeStringField(JsonRows.BYTES_KEY, HexFormat.of().formatHex(bytes));
      json.writeEndObject();
    } else {
      json.writeObject(value);
    }
  }
}
