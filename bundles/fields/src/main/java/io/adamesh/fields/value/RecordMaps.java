package io.adamesh.fields.value;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Option;
import io.adamesh.fields.internal.Fault;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Records as the maps that JSON reads and writes. Keys are field names. An MU field is a list, a
 * periodic group a list of maps, and SQL null is null. Other groups do not show.
 */
public final class RecordMaps {
  private RecordMaps() {}

  /** Returns all fields in the FDT's order, with values as {@link Values#toObject} gives them. */
  public static Map<String, @Nullable Object> toMap(FieldRecord record, Encoding encoding) {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    for (Field field : record.fdt().fields()) {
      if (field.isPeriodicGroup()) {
        List<Map<String, Object>> occurrences = new ArrayList<>();
        for (int count = record.occurrences(field); occurrences.size() < count; ) {
          Map<String, Object> members = new LinkedHashMap<>();
          for (Field member : record.fdt().members(field)) {
            members.put(member.name(), show(record, member, occurrences.size() + 1, encoding));
          }
          occurrences.add(members);
        }
        map.put(field.name(), occurrences);
      } else if (!field.isGroup() && !field.has(Option.PE)) {
        map.put(field.name(), record.isNull(field) ? null : show(record, field, 1, encoding));
      }
    }
    return map;
  }

  /**
   * Builds a record from strings, numbers, lists and maps. Fields that are missing or null have no
   * value.
   *
   * @throws FieldsException naming the field, for an unknown name, a wrong shape, a bad value or a
   *     missing NN value
   */
  public static FieldRecord fromMap(
      Fdt fdt, Map<String, ? extends @Nullable Object> map, Encoding encoding) {
    FieldRecord record = FieldRecord.empty(fdt);
    for (Map.Entry<String, ? extends @Nullable Object> entry : map.entrySet()) {
      Field field = fdt.field(entry.getKey());
      if (field.isPeriodicGroup()) {
        putOccurrences(record, field, entry.getValue(), encoding);
      } else if (field.has(Option.PE)) {
        throw misshapen(field, "it belongs inside the periodic group " + field.periodicGroup());
      } else {
        put(record, field, 1, entry.getValue(), encoding);
      }
    }
    record.checkRequired();
    return record;
  }

  private static Object show(FieldRecord record, Field field, int occurrence, Encoding encoding) {
    return field.has(Option.MU)
        ? record.values(field, occurrence).stream()
            .map(value -> Values.toObject(field, value, encoding))
            .toList()
        : Values.toObject(field, record.get(field, occurrence, 1), encoding);
  }

  private static void putOccurrences(
      FieldRecord record, Field group, @Nullable Object given, Encoding encoding) {
    if (given == null) {
      return;
    }
    if (!(given instanceof List<?> occurrences)) {
      throw misshapen(group, "a periodic group must be an array of objects");
    }
    for (int i = 0; i < occurrences.size(); i++) {
      if (!(occurrences.get(i) instanceof Map<?, ?> members)) {
        throw misshapen(group, "occurrence " + (i + 1) + " must be an object");
      }
      for (Map.Entry<?, ?> entry : members.entrySet()) {
        Field member = record.fdt().field(String.valueOf(entry.getKey()));
        if (!group.name().equals(member.periodicGroup())) {
          throw misshapen(member, "it is not in the periodic group " + group.name());
        }
        put(record, member, i + 1, entry.getValue(), encoding);
      }
    }
  }

  private static void put(
      FieldRecord record, Field field, int occurrence, @Nullable Object given, Encoding encoding) {
    if (field.isGroup()) {
      throw misshapen(field, "a group has no value: name its fields");
    }
    if (given == null) {
      return;
    }
    List<?> items = field.has(Option.MU) && given instanceof List<?> list ? list : List.of(given);
    List<byte[]> values = new ArrayList<>();
    for (Object item : items) {
      if (!(item instanceof CharSequence || item instanceof Number)) {
        throw misshapen(field, "a value must be text or a number");
      }
      values.add(Values.parse(field, item.toString(), encoding));
    }
    record.set(field, occurrence, values);
  }

  private static FieldsException misshapen(Field field, String reason) {
    return Fault.INVALID_VALUE.because(reason).in(field.name());
  }
}
