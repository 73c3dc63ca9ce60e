package io.adamesh.fields.fdt;

import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;

/** Sets of options. */
final class Options {
  /** What a derived descriptor takes over from its parents. */
  static final Set<Option> INHERITED = Set.of(Option.NU, Option.MU, Option.PE);

  private Options() {}

  static Set<Option> copyOf(Collection<Option> options) {
    Set<Option> copy = EnumSet.noneOf(Option.class);
    copy.addAll(options);
    return Collections.unmodifiableSet(copy);
  }

  /** Returns each option that is not implied, with a comma before it. */
  static String text(Set<Option> options, Set<Option> implied) {
    return options.stream()
        .filter(option -> !implied.contains(option))
        .map(option -> "," + option)
        .collect(Collectors.joining());
  }

  /** Returns the options that the text of a derived descriptor has to state. */
  static String ownText(Set<Option> options) {
    return text(options, Set.of(Option.DE, Option.NU, Option.MU, Option.PE));
  }
}
