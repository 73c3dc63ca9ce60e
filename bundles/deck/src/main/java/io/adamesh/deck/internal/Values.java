package io.adamesh.deck.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Takes the quotes and parentheses off a value. */
public final class Values {
  private Values() {}

  /** The text inside quotes, where a doubled quote stands for one; other text as it is. */
  public static String unquoted(String value) {
    if (!isQuoted(value)) {
      return value;
    }
    String quote = value.substring(0, 1);
    return value.substring(1, value.length() - 1).replace(quote + quote, quote);
  }

  /** The members of a list, empty where one is omitted. Any other value is a list of one. */
  public static List<String> members(String value) {
    if (!value.startsWith("(") || !value.endsWith(")")) {
      return List.of(unquoted(value));
    }
    return Arrays.stream(value.substring(1, value.length() - 1).split(",", -1))
        .map(member -> unquoted(member.strip()))
        .toList();
  }

  /** A single value, which may stand in parentheses as a list of one. */
  public static String single(String value) {
    List<String> members = members(value);
    return members.size() == 1 ? members.get(0) : value;
  }

  /** A name: in capitals, unless it stands in quotes. */
  public static String name(String value) {
    return isQuoted(value) ? unquoted(value) : single(value).toUpperCase(Locale.ROOT);
  }

  static boolean isQuote(char c) {
    return c == '\'' || c == '"';
  }

  private static boolean isQuoted(String value) {
    return value.length() >= 2
        && isQuote(value.charAt(0))
        && value.charAt(value.length() - 1) == value.charAt(0);
  }
}
