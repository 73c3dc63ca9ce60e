package io.adamesh.fields.fdt;

import java.util.List;
import java.util.Set;

/**
 * A descriptor that orders the values of its parent as a language does.
 *
 * @param locale such as {@code de@collation=phonebook}; empty for no language in particular
 */
public record Collation(
    String name, Set<Option> options, Field parent, String locale, Strength strength)
    implements Definition {
  /** Which differences count: letters; accents too; case too; all. */
  public enum Strength {
    PRIMARY,
    SECONDARY,
    TERTIARY,
    IDENTICAL
  }

  public Collation {
    options = Options.copyOf(options);
  }

  String attributes() {
    return "'" + locale + "'," + strength;
  }

  @Override
  public List<Field> parents() {
    return List.of(parent);
  }

  @Override
  public String toText() {
    return name
        + Options.ownText(options)
        + "=COLLATING("
        + parent.name()
        + ","
        + attributes()
        + ")";
  }
}
