package io.adamesh.fields.fdt;

import java.util.List;
import java.util.Set;

/** A descriptor that finds the values of its parent by their sound. */
public record Phonetic(String name, Field parent) implements Definition {
  @Override
  public Set<Option> options() {
    return Set.of(Option.DE);
  }

  @Override
  public List<Field> parents() {
    return List.of(parent);
  }

  @Override
  public String toText() {
    return name + "=PHON(" + parent.name() + ")";
  }
}
