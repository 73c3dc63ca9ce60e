package io.adamesh.database.internal.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.Format;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.value.FieldRecord;
import io.adamesh.fields.value.RecordMaps;
import io.adamesh.fields.value.Values;
import java.io.IOException;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Values as load files have them: text or numbers where that loses nothing, and else bytes. */
final class RowValues {
  private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F]");

  private RowValues() {}

  /** A String, a Number or a byte array, from which a load makes the same value again. */
  static Object show(Field field, byte[] value, Encoding encoding) {
    Object shown = Values.toObject(field, value, encoding);
    if (shown instanceof String text) {
      Charset charset = field.format() == Format.W ? UTF_8 : encoding.charset();
      boolean plain =
          !CONTROL.matcher(text).find()
              && (text.indexOf('\uFFFD') < 0 || charset.equals(UTF_8))
              && Arrays.equals(text.getBytes(charset), value);
      return plain ? text : value;
    }
    // A float's shortest text can round differently on its way through a double.
    if (shown instanceof Float single && (float) Double.parseDouble(single.toString()) != single) {
      return single.doubleValue();
    }
    return shown;
  }

  static byte[] bytesOf(String digits) throws IOException {
    try {
      return HexFormat.of().parseHex(digits);
    } catch (IllegalArgumentException e) {
      throw new IOException("a hex value must be pairs of hexadecimal digits", e);
    }
  }

  /** Makes a record of a row of {@link Rows}, which it uses up. */
  static FieldRecord recordOf(Fdt fdt, Map<String, @Nullable Object> row, Encoding encoding)
      throws IOException {
    List<Exact> exact = new ArrayList<>();
    takeBytes(fdt, row, 1, exact);
    FieldRecord record;
    try {
      record = RecordMaps.fromMap(fdt, row, encoding);
    } catch (FieldsException e) {
      // macOS writes an accent apart from its letter, which a set of single bytes cannot hold.
      row.replaceAll((name, value) -> composed(fdt, name, value));
      record = RecordMaps.fromMap(fdt, row, encoding);
    }
    for (Exact each : exact) {
      List<byte[]> values = new ArrayList<>();
      for (Object item : each.items()) {
        values.add(canonical(each.field(), item, encoding));
      }
      record.set(each.field(), each.occurrence(), values);
    }
    return record;
  }

  /** The values of a field in one occurrence, of which some are bytes. */
  private record Exact(Field field, int occurrence, List<?> items) {}

  /** Leaves empty text in place of bytes, so that the shape of the row is still checked. */
  @SuppressWarnings("unchecked") // Both kinds of rows have only such maps.
  private static void takeBytes(
      Fdt fdt, Map<String, @Nullable Object> members, int occurrence, List<Exact> exact) {
    for (Map.Entry<String, @Nullable Object> member : members.entrySet()) {
      if (member.getValue() instanceof byte[] bytes) {
        exact.add(new Exact(fdt.field(member.getKey()), occurrence, List.of(bytes)));
        member.setValue("");
      } else if (member.getValue() instanceof List<?> items) {
        for (int i = 0; i < items.size(); i++) {
          if (items.get(i) instanceof Map<?, ?> inner) {
            takeBytes(fdt, (Map<String, @Nullable Object>) inner, i + 1, exact);
          }
        }
        if (items.stream().anyMatch(byte[].class::isInstance)) {
          exact.add(new Exact(fdt.field(member.getKey()), occurrence, items));
          member.setValue(items.stream().map(item -> item instanceof byte[] ? "" : item).toList());
        }
      }
    }
  }

  private static @Nullable Object composed(Fdt fdt, String name, @Nullable Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(item -> composed(fdt, name, item)).toList();
    }
    if (value instanceof Map<?, ?> members) {
      Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
      members.forEach((key, member) -> copy.put(key, composed(fdt, String.valueOf(key), member)));
      return copy;
    }
    return value instanceof String text
            && fdt.find(name) instanceof Field field
            && field.formatOrNull() == Format.A
        ? Normalizer.normalize(text, Normalizer.Form.NFC)
        : value;
  }

  private static byte[] canonical(Field field, Object item, Encoding encoding) throws IOException {
    if (!(item instanceof byte[] bytes)) {
      return Values.parse(field, item.toString(), encoding);
    }
    if (!field.format().isText()) {
      throw new IOException("field " + field.name() + ": only A and W fields take hex values");
    }
    return Values.fit(field, bytes, encoding);
  }
}
