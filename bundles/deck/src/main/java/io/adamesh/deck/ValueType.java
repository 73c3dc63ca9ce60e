package io.adamesh.deck;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * How a parameter's value is read and shown.
 *
 * @param values what may be written, in words for the reference
 * @param shownAs Integer, Boolean or String
 * @param parser takes the value as written and the deck's directory, or throws {@link BadValue}
 */
record ValueType<T>(
    String values,
    Class<?> shownAs,
    BiFunction<String, Path, T> parser,
    Function<T, Object> shown) {
  /** A type whose values are shown as they are. */
  static <T> ValueType<T> plain(String values, Class<T> type, Function<String, T> parser) {
    return new ValueType<>(values, type, (text, directory) -> parser.apply(text), value -> value);
  }

  /** A type whose values are shown by their {@code toString}. */
  static <T> ValueType<T> textual(String values, Function<String, T> parser) {
    return new ValueType<>(
        values, String.class, (text, directory) -> parser.apply(text), String::valueOf);
  }

  /** A type whose values are shown as a deck has them: {@code (A,B)}. */
  static <T> ValueType<List<T>> list(String values, Function<String, List<T>> parser) {
    return new ValueType<>(
        values,
        String.class,
        (text, directory) -> parser.apply(text),
        members ->
            members.stream().map(String::valueOf).collect(Collectors.joining(",", "(", ")")));
  }

  /** Refuses the values that ask for a feature which is missing, and unsafe to do without. */
  ValueType<T> lacking(String feature, Predicate<T> asksForIt) {
    BiFunction<String, Path, T> guarded =
        (text, directory) -> {
          T value = parser.apply(text, directory);
          if (asksForIt.test(value)) {
            throw unsupported(feature);
          }
          return value;
        };
    return new ValueType<>(values, shownAs, guarded, shown);
  }

  static BadValue unsupported(String feature) {
    return new BadValue("asks for " + feature + ", which this release cannot do");
  }
}
