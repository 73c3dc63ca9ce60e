package io.adamesh.fields.value;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Option;
import io.adamesh.fields.fdt.SystemField;
import io.adamesh.fields.internal.Canonical;
import io.adamesh.fields.internal.Dates;
import io.adamesh.fields.internal.Texts;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * What the database knows of a change, for the system fields.
 *
 * @param time when it happens
 * @param text gives the value for each kind other than TIME; it is cut to the field's length
 */
public record SystemValues(Instant time, Function<SystemField, String> text) {
  /** How many changes an MU system field remembers. The latest is first. */
  public static final int HISTORY = 20;

  /**
   * Fills the system fields of a new record. MU fields without CR list its later changes, and stay
   * empty.
   */
  public void fillCreated(FieldRecord record, Encoding encoding) {
    fill(record, field -> field.has(Option.CR) || !field.has(Option.MU), encoding);
  }

  /** Fills the system fields of a changed record: those without CR. */
  public void fillUpdated(FieldRecord record, Encoding encoding) {
    fill(record, field -> !field.has(Option.CR), encoding);
  }

  private void fill(FieldRecord record, Predicate<Field> due, Encoding encoding) {
    for (Field field : record.fdt().fields()) {
      SystemField kind = field.system();
      if (kind != null && due.test(field)) {
        List<byte[]> values = new ArrayList<>(List.of(value(field, kind, encoding)));
        if (field.has(Option.MU)) {
          record.values(field, 1).stream().limit(HISTORY - 1).forEach(values::add);
        }
        record.set(field, 1, values);
      }
    }
  }

  private byte[] value(Field field, SystemField kind, Encoding encoding) {
    try {
      if (field.mask() != null) {
        return Canonical.fit(
            field,
            Dates.format(LocalDateTime.ofInstant(time, ZoneOffset.UTC), field.mask()),
            encoding);
      }
      byte[] bytes = text.apply(kind).getBytes(Texts.charset(field.format(), encoding));
      return Canonical.fit(
          field,
          Arrays.copyOf(bytes, Texts.fittingLength(bytes, field.format(), field.capacity())),
          encoding);
    } catch (FieldsException e) {
      throw e.in(field.name());
    }
  }
}
