package io.adamesh.fields.fdt;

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

  default boolean has(Option option) {
    return options().contains(option);
  }

  default boolean isDescriptor() {
    return has(Option.DE);
  }
}
