package io.adamesh.deck.internal;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;

/** Guesses what a misspelt word was meant to be. */
public final class Spelling {
  private static final int SHORT_WORD = 4;

  private Spelling() {}

  /** The end of a cause, {@code ; did you mean X?}, or nothing if no known word is close. */
  public static String hint(String word, Collection<String> known) {
    return closest(word, known).map(guess -> "; did you mean " + guess + "?").orElse("");
  }

  /** The known word that a slip or two, or some letters too many, would turn into this one. */
  public static Optional<String> closest(String word, Collection<String> known) {
    int slips = word.length() <= SHORT_WORD ? 1 : 2;
    return known.stream()
        .filter(name -> Math.abs(name.length() - word.length()) <= slips)
        .filter(name -> distance(word, name) <= slips)
        .min(Comparator.comparingInt(name -> distance(word, name)))
        .or(
            () ->
                known.stream()
                    .filter(name -> name.length() >= SHORT_WORD && word.startsWith(name))
                    .findFirst());
  }

  /** Counts letters added, dropped, changed, or swapped with a neighbour. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int changed = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(changed, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
