package io.adamesh.fields.internal;

import io.adamesh.fields.search.KeyRange;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The comparators of search buffers and conditional formats. */
public enum Comparison {
  EQ,
  NE,
  GE,
  GT,
  LE,
  LT;

  /** Takes a comparator if one comes next. */
  public static @Nullable Comparison accept(Scanner scanner) {
    for (Comparison comparison : values()) {
      if (scanner.acceptWord(comparison.name())) {
        return comparison;
      }
    }
    return null;
  }

  /** Returns the ranges of the keys that compare so with the given one, ascending. */
  public List<KeyRange> ranges(byte[] key) {
    KeyRange equal = KeyRange.of(key);
    KeyRange below = new KeyRange(KeyRange.ALL.from(), equal.from());
    KeyRange above = new KeyRange(equal.to(), KeyRange.ALL.to());
    return switch (this) {
      case EQ -> List.of(equal);
      case NE -> List.of(below, above);
      case GE -> List.of(new KeyRange(equal.from(), above.to()));
      case GT -> List.of(above);
      case LE -> List.of(new KeyRange(below.from(), equal.to()));
      case LT -> List.of(below);
    };
  }
}
