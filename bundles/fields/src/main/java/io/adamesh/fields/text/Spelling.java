package io.adamesh.fields.text;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Guesses what a misspelt word was meant to be. Case counts for nothing. */
public final class Spelling {
  private static final int SHORT_WORD = 4;
  private static final int MOST_GUESSES = 3;

  // Of two words that are one slip away, that with the very same letters is the likelier.
  private static final int SWAP = 3;
  private static final int SLIP = 4;

  private Spelling() {}

  /** The end of a cause, {@code ; did you mean X?}, or nothing if no known word stands out. */
  public static String hint(String word, Collection<String> known) {
    List<String> guesses = closest(capitals(word), known);
    return guesses.isEmpty() || guesses.size() > MOST_GUESSES
        ? ""
        : "; did you mean " + String.join(" or ", guesses) + "?";
  }

  /** Whether just one letter is added, lost, changed, or swapped with its neighbour. */
  public static boolean isSlipOf(String word, String meant) {
    if (Math.abs(word.length() - meant.length()) > 1) {
      return false;
    }
    // Each word of a rule file comes here, and one slip cannot change both ends of a longer word.
    if (word.length() > 2
        && !word.regionMatches(true, 0, meant, 0, 1)
        && !word.regionMatches(true, word.length() - 1, meant, meant.length() - 1, 1)) {
      return false;
    }
    int cost = cost(capitals(word), capitals(meant));
    return cost > 0 && cost <= SLIP;
  }

  /** The known words that a slip or two, or some letters too many, would turn into this one. */
  private static List<String> closest(String word, Collection<String> known) {
    int slips = word.length() <= SHORT_WORD ? 1 : 2;
    Map.Entry<Integer, List<String>> best =
        known.stream()
            .filter(name -> !word.isEmpty() && Math.abs(name.length() - word.length()) <= slips)
            .distinct()
            .sorted()
            .collect(
                Collectors.groupingBy(
                    name -> cost(word, capitals(name)), TreeMap::new, Collectors.toList()))
            .firstEntry();
    if (best != null && best.getKey() <= slips * SLIP) {
      return best.getValue();
    }
    return known.stream()
        .filter(name -> name.length() >= SHORT_WORD && word.startsWith(capitals(name)))
        .distinct()
        .sorted()
        .toList();
  }

  private static int cost(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = (i + j) * SLIP;
          continue;
        }
        int changed = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : SLIP);
        cost[i][j] = Math.min(changed, Math.min(cost[i - 1][j], cost[i][j - 1]) + SLIP);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + SWAP);
        }
      }
    }
    return cost[a.length()][b.length()];
  }

  private static String capitals(String word) {
    return word.toUpperCase(Locale.ROOT);
  }
}
