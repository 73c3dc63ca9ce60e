package io.adamesh.api.operator;

import java.util.Locale;

/**
 * A word that may be shortened.
 *
 * @param minimum the fewest letters that stand for it
 */
public record Keyword(String name, int minimum) {
  /** Reads a word whose capitals are its shortest form: {@code DISConnect}. */
  public static Keyword of(String spelling) {
    int minimum = 0;
    while (minimum < spelling.length() && !Character.isLowerCase(spelling.charAt(minimum))) {
      minimum++;
    }
    return new Keyword(spelling.toUpperCase(Locale.ROOT), minimum);
  }

  /** Whether a word, in any case, stands for this one. */
  public boolean matches(String word) {
    return word.length() >= minimum && name.regionMatches(true, 0, word, 0, word.length());
  }
}
