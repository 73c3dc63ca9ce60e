package io.adamesh.cli.internal;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a condition such as {@code AE=MILLER and (AG<30 or AJ='NEW YORK'..ROME)}. */
final class ConditionParser {
  private static final int MAX_DEPTH = 50;
  private static final Map<String, String> COMPARATORS =
      Map.of("=", "EQ", "!=", "NE", "<>", "NE", "<", "LT", "<=", "LE", ">", "GT", ">=", "GE");
  private static final Pattern COMPARATOR = Pattern.compile("!=|<>|<=|>=|[=<>]");
  private static final Pattern NAME = Pattern.compile("\\w+");
  private static final Pattern AND = Pattern.compile("(?i)and\\b");
  private static final Pattern OR = Pattern.compile("(?i)or\\b");
  private static final Pattern OPEN = Pattern.compile("\\(");
  private static final Pattern CLOSE = Pattern.compile("\\)");
  private static final Pattern RANGE = Pattern.compile("\\.\\.");
  private static final Pattern END = Pattern.compile("\\z");
  private static final Pattern HEXADECIMAL = Pattern.compile("(?i)x'((?:[0-9a-f]{2})++)'");
  private static final Pattern QUOTED = Pattern.compile("'(?:[^']|'')*+'|\"(?:[^\"]|\"\")*+\"");
  private static final Pattern BARE =
      Pattern.compile("(?![xX]?['\"]|[=<>])(?:(?!\\.\\.)[^\\s()])++");

  private final String text;
  private int position;

  private ConditionParser(String text) {
    this.text = text;
  }

  static Condition parse(String text) {
    ConditionParser parser = new ConditionParser(text);
    Condition condition = parser.any(0);
    parser.expect(END, "'and' or 'or' (a value with a blank needs quotes)");
    return condition;
  }

  private Condition any(int depth) {
    Condition condition = all(depth);
    while (take(OR) != null) {
      condition = condition.or(all(depth));
    }
    return condition;
  }

  private Condition all(int depth) {
    Condition condition = part(depth);
    while (take(AND) != null) {
      condition = condition.and(part(depth));
    }
    return condition;
  }

  private Condition part(int depth) {
    if (depth < MAX_DEPTH && take(OPEN) != null) {
      Condition inner = any(depth + 1);
      expect(CLOSE, "')'");
      return inner;
    }
    String field = expect(NAME, "a field's name");
    String sign = expect(COMPARATOR, "one of = != < <= > >=");
    Condition.Value value = value();
    Condition.Value upTo = sign.equals("=") && take(RANGE) != null ? value() : null;
    return new Condition(
        List.of(
            List.of(
                new Condition.Test(field, requireNonNull(COMPARATORS.get(sign)), value, upTo))));
  }

  private Condition.Value value() {
    MatchResult digits = take(HEXADECIMAL);
    if (digits != null) {
      return new Condition.Value(digits.group(1), /* hexadecimal= */ true);
    }
    MatchResult quoted = take(QUOTED);
    return new Condition.Value(
        quoted == null ? expect(BARE, "a value") : unquoted(quoted.group()),
        /* hexadecimal= */ false);
  }

  private static String unquoted(String quoted) {
    String quote = quoted.substring(0, 1);
    return quoted.substring(1, quoted.length() - 1).replace(quote + quote, quote);
  }

  private String expect(Pattern token, String what) {
    MatchResult found = take(token);
    if (found == null) {
      String place = position == text.length() ? "its end" : "'" + text.substring(position) + "'";
      throw Refusal.usage("the condition needs " + what + " at " + place);
    }
    return found.group();
  }

  private @Nullable MatchResult take(Pattern token) {
    while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
      position++;
    }
    Matcher matcher = token.matcher(text).region(position, text.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    position = matcher.end();
    return matcher;
  }
}
