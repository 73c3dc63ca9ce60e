package io.adamesh.cli.internal;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What {@code find} looks for. A search buffer has no parentheses, so they are multiplied out.
 *
 * @param alternatives a record fits if it passes all the tests of any one of these
 */
record Condition(List<List<Condition.Test>> alternatives) {
  private static final int MAX_TESTS = 1000;

  /** A value as it was typed, without its quotes. */
  record Value(String text, boolean hexadecimal) {}

  /**
   * One comparison.
   *
   * @param comparator as a search buffer spells it
   * @param upTo the end of a range, or null
   */
  record Test(String field, String comparator, Value value, @Nullable Value upTo) {}

  Condition or(Condition other) {
    checkSize(size() + other.size());
    return new Condition(joined(alternatives, other.alternatives));
  }

  Condition and(Condition other) {
    checkSize(size() * other.alternatives.size() + other.size() * alternatives.size());
    return new Condition(
        alternatives.stream()
            .flatMap(own -> other.alternatives.stream().map(theirs -> joined(own, theirs)))
            .toList());
  }

  private long size() {
    return alternatives.stream().mapToLong(List::size).sum();
  }

  private static void checkSize(long tests) {
    if (tests > MAX_TESTS) {
      throw Refusal.usage(
          "the condition has over " + MAX_TESTS + " comparisons once it is multiplied out");
    }
  }

  private static <T> List<T> joined(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
