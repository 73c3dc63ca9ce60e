package io.adamesh.deck.internal;

import org.jspecify.annotations.Nullable;

/**
 * A word of a statement, or a keyword with its value.
 *
 * @param word in capitals
 * @param value as written, with its quotes or parentheses; null for a word that has no {@code =}
 * @param flaw why the value cannot be read, if so
 */
public record Item(Place place, String word, @Nullable String value, @Nullable String flaw) {
  public boolean isBare() {
    return value == null;
  }
}
