package io.adamesh.saf.kernel.internal.rules.match;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * Finds the masks that match a name without trying them all. The sorted masks are walked as a trie:
 * those with a common start are neighbours, and a binary search finds each branch.
 *
 * @param <T> what a mask stands for
 */
public final class MaskIndex<T> {
  private static final Wildcard[] WILDCARDS = Wildcard.values();

  private final String[] masks;
  private final List<T> values;

  /** Takes masks made of literal characters and the codes of {@link Wildcard}s. */
  public MaskIndex(Map<String, T> byMask) {
    masks = byMask.keySet().toArray(String[]::new);
    Arrays.sort(masks);
    values = Arrays.stream(masks).map(mask -> Objects.requireNonNull(byMask.get(mask))).toList();
  }

  public static boolean matches(String mask, String name) {
    return mask.equals(name) || !new MaskIndex<>(Map.of(mask, mask)).find(name).isEmpty();
  }

  /** The values of all masks that match, the most specific first. */
  public List<T> find(String name) {
    return find(name, variable -> List.of());
  }

  /** As {@link #find(String)}, for masks with variables. */
  public List<T> find(String name, Function<String, Collection<String>> variables) {
    Search search = new Search(name, variables);
    search.walk(0, masks.length, 0, 0);
    return search.found.stream().map(values::get).toList();
  }

  /**
   * The first in a range of masks longer than depth whose character there is at least the given.
   */
  private int lowerBound(int from, int to, int depth, int least) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (masks[middle].charAt(depth) < least) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private record State(int from, int depth, int at) {}

  private final class Search {
    private final String name;
    private final Function<String, Collection<String>> variables;
    private final SortedSet<Integer> found = new TreeSet<>();

    /** Keeps masks with many wildcards from taking exponential time. */
    private final Set<State> seen = new HashSet<>();

    Search(String name, Function<String, Collection<String>> variables) {
      this.name = name;
      this.variables = variables;
    }

    /** The masks in the range agree up to depth, and so far match the name up to at. */
    void walk(int from, int to, int depth, int at) {
      int start = from;
      if (start < to && masks[start].length() == depth) {
        if (at == name.length()) {
          found.add(start);
        }
        start++;
      }
      if (start == to) {
        return;
      }
      int wild = lowerBound(start, to, depth, Wildcard.FIRST_CODE);
      if (at < name.length()) {
        int first = lowerBound(start, wild, depth, name.charAt(at));
        walk(first, lowerBound(first, wild, depth, name.charAt(at) + 1), depth + 1, at + 1);
      }
      while (wild < to) {
        char code = masks[wild].charAt(depth);
        int end = lowerBound(wild, to, depth, code + 1);
        expand(WILDCARDS[code - Wildcard.FIRST_CODE], wild, end, depth + 1, at);
        wild = end;
      }
    }

    private void expand(Wildcard wildcard, int from, int to, int depth, int at) {
      if (wildcard == Wildcard.VARIABLE) {
        expandVariables(from, to, depth, at);
        return;
      }
      int period = name.indexOf('.', at);
      int inQualifier = (period < 0 ? name.length() : period) - at;
      for (int taken = 0; at + taken <= name.length(); taken++) {
        if (takes(wildcard, taken, at, inQualifier)) {
          resume(from, to, depth, at + taken);
        }
      }
    }

    private boolean takes(Wildcard wildcard, int count, int at, int inQualifier) {
      return switch (wildcard) {
        case ONE_IN_QUALIFIER -> count == 1 && inQualifier > 0;
        case ONE_OR_END_OF_QUALIFIER -> count == Math.min(1, inQualifier);
        case ONE -> count == 1;
        case ONE_OR_END -> count == Math.min(1, name.length() - at);
        case REST_OF_QUALIFIER -> count == inQualifier;
        case UP_TO_EIGHT -> count <= 8;
        case QUALIFIERS -> count == 0 || name.charAt(at + count - 1) == '.';
        case ANYTHING, LAST_QUALIFIERS -> true;
        case VARIABLE -> false;
      };
    }

    private void expandVariables(int from, int to, int depth, int at) {
      int first = from;
      while (first < to) {
        int close = masks[first].indexOf(Wildcard.END_OF_VARIABLE, depth);
        int end = to;
        for (int i = depth; i <= close; i++) {
          end = lowerBound(first, end, i, masks[first].charAt(i) + 1);
        }
        for (String value : variables.apply(masks[first].substring(depth, close))) {
          if (name.startsWith(value, at)) {
            resume(first, end, close + 1, at + value.length());
          }
        }
        first = end;
      }
    }

    private void resume(int from, int to, int depth, int at) {
      if (seen.add(new State(from, depth, at))) {
        walk(from, to, depth, at);
      }
    }
  }
}
