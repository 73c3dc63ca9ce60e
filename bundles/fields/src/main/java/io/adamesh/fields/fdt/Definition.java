package io.adamesh.fields.fdt;

import java.util.List;
import java.util.Set;

/**
 * One named entry of an FDT. Definitions are immutable, and get their checks from {@link
 * Fdt#parse}.
 */
public sealed interface Definition
    permits Field, Composite, Phonetic, Collation, Hyper, Constraint {
  /** Returns the name of two characters. */
  String name();

  /** Returns the options, with those that it inherits from its parents or its periodic group. */
  Set<Option> options();

  /** Returns its line of canonical text. */
  String toText();

  /** Returns the fields that a derived descriptor is made of; none for any other definition. */
  default List<Field> parents() {
    return List.of();
  }

  default boolean has(Option option) {
    return options().contains(option);
  }

  default boolean isDescriptor() {
    return has(Option.DE);
  }
}
