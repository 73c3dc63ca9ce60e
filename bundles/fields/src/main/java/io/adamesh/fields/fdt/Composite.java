package io.adamesh.fields.fdt;

import io.adamesh.fields.Format;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A sub- or superdescriptor. Without the option DE it is a sub- or superfield, which has no index.
 */
public record Composite(String name, Format format, Set<Option> options, List<Part> parts)
    implements Definition {
  /**
   * Bytes of a parent, counted from 1: from the left in text, from the low-order end in numbers.
   */
  public record Part(Field parent, int from, int to) {
    public int length() {
      return to - from + 1;
    }
  }

  public Composite {
    options = Options.copyOf(options);
    parts = List.copyOf(parts);
  }

  @Override
  public List<Field> parents() {
    return parts.stream().map(Part::parent).toList();
  }

  static Format defaultFormat(List<Part> parts) {
    return parts.stream().anyMatch(part -> part.parent().format().isText()) ? Format.A : Format.B;
  }

  /** Returns the length of its values. */
  public int length() {
    int length = 0;
    for (Part part : parts) {
      length += part.length();
    }
    return length;
  }

  @Override
  public String toText() {
    return name
        + (format == defaultFormat(parts) ? "" : "," + format)
        + Options.ownText(options)
        + (isDescriptor() ? "" : ",NOINDEX")
        + "="
        + parts.stream()
            .map(part -> part.parent().name() + "(" + part.from() + "," + part.to() + ")")
            .collect(Collectors.joining(","));
  }
}
