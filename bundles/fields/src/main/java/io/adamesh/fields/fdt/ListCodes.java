package io.adamesh.fields.fdt;

import java.util.List;
import java.util.Map;
import java.util.Set;

/** The bits and numbers by which LF replies tell options. */
final class ListCodes {
  static final Map<Option, Integer> FIRST =
      Map.of(
          Option.DE, 0x80, Option.FI, 0x40, Option.MU, 0x20, Option.NU, 0x10, Option.PE, 0x08,
          Option.UQ, 0x01);
  static final Map<Option, Integer> SECOND =
      Map.of(
          Option.NB, 0x80, Option.NV, 0x40, Option.HF, 0x20, Option.XI, 0x10, Option.LA, 0x08,
          Option.LB, 0x04, Option.NN, 0x02, Option.NC, 0x01);
  static final Map<Option, Integer> FLAGS =
      Map.of(Option.TZ, 0x01, Option.TR, 0x02, Option.CR, 0x40);
  static final Map<Option, Integer> DERIVED =
      Map.of(
          Option.DE, 0x80, Option.XI, 0x40, Option.MU, 0x20, Option.NU, 0x10, Option.PE, 0x08,
          Option.UQ, 0x01);

  /** Numbered from 1. */
  static final List<DateMask> MASKS = List.of(DateMask.values());

  /** Numbered from 1. */
  static final List<SystemField> SYSTEM_FIELDS = List.of(SystemField.values());

  /** Numbered from 0. */
  static final List<Constraint.Action> ACTIONS = List.of(Constraint.Action.values());

  static final int COLLATION_WITHOUT_HE = 0x02;
  static final int PRIMARY_SIDE = 1;
  static final int FOREIGN_SIDE = 2;
  static final int HEADER_BYTES = 16;

  private static final int PHONETIC_PARENT = 0x04;
  private static final int COMPOSITE_PARENT = 0x02;

  private ListCodes() {}

  static int bits(Map<Option, Integer> table, Definition definition) {
    return definition.options().stream().mapToInt(option -> table.getOrDefault(option, 0)).sum();
  }

  static Set<Option> options(Map<Option, Integer> table, int bits) {
    return Options.copyOf(
        table.entrySet().stream()
            .filter(entry -> (bits & entry.getValue()) != 0)
            .map(Map.Entry::getKey)
            .toList());
  }

  static int firstOptions(Fdt fdt, Field field) {
    int bits = bits(FIRST, field);
    for (Definition other :
        fdt.definitions().subList(fdt.fields().size(), fdt.definitions().size())) {
      if (other instanceof Phonetic phonetic && phonetic.parent().equals(field)) {
        bits |= PHONETIC_PARENT;
      } else if (other instanceof Composite composite
          && composite.parts().stream().anyMatch(part -> part.parent().equals(field))) {
        bits |= COMPOSITE_PARENT;
      }
    }
    return bits;
  }

  static int collationOptions(Collation collation) {
    return bits(DERIVED, collation) | (collation.has(Option.HE) ? 0 : COLLATION_WITHOUT_HE);
  }

  static String formatLetter(Field field) {
    return field.isGroup() ? " " : field.format().name();
  }

  static String typeLetter(Composite composite) {
    return composite.parts().size() == 1 ? "S" : "T";
  }
}
