package io.adamesh.fields.fdt;

import io.adamesh.fields.internal.Fault;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file's field definition table. Immutable; two are equal when they define the same things in the
 * same order.
 */
public final class Fdt {
  private static final int SECOND_CHARACTERS = 'z' - '0' + 1;
  private static final int FIRST_CHARACTERS = 'z' - 'A' + 1;
  private static final short[] NO_NAMES = emptyRow();

  private final List<Field> fields;
  private final List<Definition> definitions;
  private final List<Definition> descriptors;
  private final Map<String, List<Field>> members = new HashMap<>();
  private final String text;

  /** By the two characters of a name. First characters that no name has share one row. */
  private final short[][] positions = new short[FIRST_CHARACTERS][];

  Fdt(List<Field> fields, List<Definition> derived) {
    this.fields = List.copyOf(fields);
    definitions = Stream.<Definition>concat(fields.stream(), derived.stream()).toList();
    descriptors = definitions.stream().filter(Definition::isDescriptor).toList();
    text =
        definitions.stream()
            .map(definition -> definition.toText() + "\n")
            .collect(Collectors.joining());
    Arrays.fill(positions, NO_NAMES);
    for (int position = 0; position < definitions.size(); position++) {
      Definition definition = definitions.get(position);
      index(definition.name(), position);
      if (definition instanceof Field group && group.isGroup()) {
        members.put(
            group.name(),
            fields.stream()
                .skip(position + 1L)
                .takeWhile(field -> field.level() > group.level())
                .filter(field -> !field.isGroup())
                .toList());
      }
    }
  }

  /**
   * Parses {@code .fdt} text, or ADACMP cards alone or inside JCL.
   *
   * @param fileName what the faults call the text
   * @throws FdtException with every fault
   */
  public static Fdt parse(String fileName, String text) {
    return new FdtParser(fileName).parse(text);
  }

  /** Returns the fields and groups, as defined. */
  public List<Field> fields() {
    return fields;
  }

  /** Returns the fields and groups, and then the derived descriptors and the constraints. */
  public List<Definition> definitions() {
    return definitions;
  }

  /** Returns all that has an index. */
  public List<Definition> descriptors() {
    return descriptors;
  }

  public List<Constraint> constraints() {
    return definitions.stream()
        .filter(Constraint.class::isInstance)
        .map(Constraint.class::cast)
        .toList();
  }

  /** Returns the definition of this name, or null. */
  public @Nullable Definition find(String name) {
    int position = name.length() == 2 ? positionOf(name.charAt(0), name.charAt(1)) : -1;
    return position < 0 ? null : definitions.get(position);
  }

  /**
   * Returns the field or group of this name.
   *
   * @throws FieldsException 41 if there is none
   */
  public Field field(String name) {
    if (find(name) instanceof Field field) {
      return field;
    }
    throw Fault.UNKNOWN_FIELD.because("the file has no such field").in(name);
  }

  /**
   * Returns the elementary fields of a group, at any depth. An elementary field is its own only
   * member.
   */
  public List<Field> members(Field group) {
    List<Field> found = members.get(group.name());
    return found == null ? List.of(group) : found;
  }

  /** Returns the place in {@link #definitions()} of the name with these two characters, or -1. */
  public int positionOf(char first, char second) {
    boolean inTable = first >= 'A' && first <= 'z' && second >= '0' && second <= 'z';
    return inTable ? positions[first - 'A'][second - '0'] : -1;
  }

  /** Returns how {@code next} differs from this FDT, which is the stored one. */
  public FdtChange changeTo(Fdt next) {
    return FdtChange.between(this, next);
  }

  /** Returns the canonical text, which parses back to an equal FDT. */
  public String toText() {
    return text;
  }

  private void index(String name, int position) {
    int row = name.charAt(0) - 'A';
    if (positions[row] == NO_NAMES) {
      positions[row] = emptyRow();
    }
    positions[row][name.charAt(1) - '0'] = (short) position;
  }

  private static short[] emptyRow() {
    short[] row = new short[SECOND_CHARACTERS];
    Arrays.fill(row, (short) -1);
    return row;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Fdt that && text.equals(that.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }
}
