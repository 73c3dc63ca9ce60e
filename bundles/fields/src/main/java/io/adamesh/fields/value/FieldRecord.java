package io.adamesh.fields.value;

import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Option;
import io.adamesh.fields.internal.Canonical;
import io.adamesh.fields.internal.Fault;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The values of one record. Not safe for use by several threads: share its stored form.
 *
 * <p>Each value is in canonical form, so equal values have equal bytes and an empty value has none.
 * The arrays are shared, and nobody may change them. {@link Values} makes them and shows them.
 *
 * <ul>
 *   <li>A and W: the text in the database's character set or in UTF-8, without trailing blanks
 *       unless the field is NB
 *   <li>B, F, P and U: the shortest two's complement, high byte first
 *   <li>G: an IEEE double, high byte first
 * </ul>
 *
 * <p>Occurrences and indexes count from 1. A field outside a periodic group has only occurrence 1,
 * and one that is not MU has only index 1.
 */
public final class FieldRecord {
  /** The most values of an MU field, and the most occurrences of a periodic group. */
  public static final int MAX_INDEX = 65_534;

  /** The most characters of an owner ID. */
  public static final int MAX_OWNER_LENGTH = 8;

  /**
   * High indexes in a short format buffer must not fill the heap with the empty values before them.
   */
  private static final int MAX_ADDED_VALUES = 1 << 20;

  private final Fdt fdt;
  private final StoredForm stored;

  /** For each field that was changed or unpacked: its values by occurrence. */
  private final Map<Integer, List<List<byte[]>>> unpacked = new HashMap<>();

  private int addedValues;

  private FieldRecord(Fdt fdt, StoredForm stored) {
    this.fdt = fdt;
    this.stored = stored;
  }

  /** Returns a record whose NC fields are null and whose other fields are empty. */
  public static FieldRecord empty(Fdt fdt) {
    return new FieldRecord(fdt, StoredForm.empty(fdt));
  }

  /**
   * Returns the record that {@link #toStored} gave under this FDT, or under one that it only adds
   * to. The array is kept, and fields are unpacked when they are asked for.
   *
   * @throws IllegalArgumentException if the bytes are damaged or of a newer version
   */
  public static FieldRecord fromStored(Fdt fdt, byte[] bytes) {
    return new FieldRecord(fdt, new StoredForm(fdt, bytes));
  }

  /** Returns the compact form, which starts with its version. Equal records give equal bytes. */
  public byte[] toStored() {
    ByteArrayOutputStream out = stored.start();
    for (int position = 0; position < fdt.fields().size(); position++) {
      List<List<byte[]>> occurrences = unpacked.get(position);
      if (occurrences == null) {
        stored.copyField(position, out);
      } else {
        StoredForm.writeField(fdt.fields().get(position), occurrences, out);
      }
    }
    return out.toByteArray();
  }

  public FieldRecord copy() {
    FieldRecord copy = new FieldRecord(fdt, stored);
    unpacked.forEach(
        (position, occurrences) -> {
          List<List<byte[]>> own = new ArrayList<>();
          occurrences.forEach(values -> own.add(new ArrayList<>(values)));
          copy.unpacked.put(position, own);
        });
    return copy;
  }

  /** Tells whether a text can be an owner ID of up to a length: printable ASCII without blanks. */
  public static boolean isOwnerId(String text, int maxLength) {
    return !text.isEmpty()
        && text.length() <= maxLength
        && text.chars().allMatch(c -> c > ' ' && c <= '~');
  }

  /** Returns the owner ID, which is empty unless the record is of a multiclient file. */
  public String owner() {
    return stored.owner();
  }

  /** Returns a record with the same values that belongs to an owner. */
  public FieldRecord ownedBy(String owner) {
    FieldRecord owned = new FieldRecord(fdt, StoredForm.empty(fdt, owner));
    for (Field field : fdt.fields()) {
      if (!field.isGroup()) {
        owned.unpacked.put(positionOf(field), new ArrayList<>(occurrencesOf(field)));
      }
    }
    return owned;
  }

  public Fdt fdt() {
    return fdt;
  }

  /** Returns the value of a field that does not repeat. It is empty if the field is null. */
  public byte[] get(Field field) {
    return get(field, 1, 1);
  }

  /** Returns one value. It is empty if there is none. */
  public byte[] get(Field field, int occurrence, int index) {
    // A reader that ran out of room asks again, and must not have a large value copied each time.
    if (unpacked.isEmpty() && !field.repeats() && !stored.isLarge()) {
      return stored.single(positionOf(field));
    }
    List<byte[]> values = values(field, occurrence);
    return index <= values.size() ? values.get(index - 1) : Canonical.empty();
  }

  /** Returns the values that a field has in one occurrence. */
  public List<byte[]> values(Field field, int occurrence) {
    List<List<byte[]>> occurrences = occurrencesOf(field);
    return occurrence <= occurrences.size()
        ? Collections.unmodifiableList(occurrences.get(occurrence - 1))
        : List.of();
  }

  /**
   * Returns the highest occurrence of the periodic group that the field is or is in; 1 for other
   * fields.
   */
  public int occurrences(Field field) {
    String group = field.periodicGroup();
    if (group == null) {
      return 1;
    }
    int highest = 0;
    for (Field member : fdt.members(fdt.field(group))) {
      highest = Math.max(highest, occurrencesOf(member).size());
    }
    return highest;
  }

  /** Tells whether the field is NC and has no value. */
  public boolean isNull(Field field) {
    return field.has(Option.NC) && occurrencesOf(field).isEmpty();
  }

  /** Sets a field that does not repeat. */
  public void set(Field field, byte[] value) {
    set(field, 1, List.of(value));
  }

  /**
   * Replaces the values of a field in one occurrence. An NU field drops its empty values, and later
   * ones move up. Occurrences never move.
   *
   * @throws FieldsException 45 if there are too many
   */
  public void set(Field field, int occurrence, List<byte[]> values) {
    int maxValues = field.has(Option.MU) ? MAX_INDEX : 1;
    int maxOccurrences = field.has(Option.PE) ? MAX_INDEX : 1;
    List<List<byte[]>> occurrences = occurrencesOf(field);
    addedValues += values.size() - values(field, occurrence).size();
    addedValues += Math.max(0, occurrence - occurrences.size());
    if (values.size() > maxValues
        || occurrence > maxOccurrences
        || addedValues > MAX_ADDED_VALUES) {
      throw Fault.TOO_MANY_VALUES.because("too many values or occurrences").in(field.name());
    }
    List<byte[]> kept = new ArrayList<>(values);
    if (field.has(Option.NU) || (!field.repeats() && !field.has(Option.NC))) {
      kept.removeIf(value -> value.length == 0);
    }
    while (occurrences.size() < occurrence) {
      occurrences.add(List.of());
    }
    occurrences.set(occurrence - 1, kept);
    while (!occurrences.isEmpty() && occurrences.get(occurrences.size() - 1).isEmpty()) {
      occurrences.remove(occurrences.size() - 1);
    }
  }

  /** Removes all values of a field, which makes an NC field null. */
  public void clear(Field field) {
    unpacked.put(positionOf(field), new ArrayList<>());
  }

  public void clearAllButSystemFields() {
    fdt.fields().stream()
        .filter(field -> !field.isGroup() && field.system() == null)
        .forEach(this::clear);
  }

  /**
   * Checks that no NN field is null.
   *
   * @throws FieldsException 52 if one is
   */
  public void checkRequired() {
    for (Field field : fdt.fields()) {
      if (field.has(Option.NN) && isNull(field)) {
        throw Fault.INVALID_VALUE.because("a value is required (NN)").in(field.name());
      }
    }
  }

  private List<List<byte[]>> occurrencesOf(Field field) {
    return unpacked.computeIfAbsent(positionOf(field), position -> stored.unpack(position, field));
  }

  private int positionOf(Field field) {
    int position = fdt.positionOf(field.name().charAt(0), field.name().charAt(1));
    if (position < 0 || position >= fdt.fields().size() || field.isGroup()) {
      throw new IllegalArgumentException(
          field.name() + " is not an elementary field of this record");
    }
    return position;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FieldRecord that
        && fdt.equals(that.fdt)
        && Arrays.equals(toStored(), that.toStored());
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(toStored());
  }
}
