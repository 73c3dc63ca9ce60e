package io.adamesh.fields.fdt;

import io.adamesh.fields.Format;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** A descriptor whose values a numbered exit computes from its parents. */
public record Hyper(
    String name, int length, Format format, Set<Option> options, int exit, List<Field> parents)
    implements Definition {
  public Hyper {
    options = Options.copyOf(options);
    parents = List.copyOf(parents);
  }

  @Override
  public String toText() {
    return name
        + ","
        + length
        + ","
        + format
        + Options.text(options, Set.of(Option.DE))
        + "=HYPER("
        + exit
        + parents.stream().map(parent -> "," + parent.name()).collect(Collectors.joining())
        + ")";
  }
}
