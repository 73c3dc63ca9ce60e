package io.adamesh.database.internal.security;

import io.adamesh.api.operator.CommandException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One ADASCR statement, in either spelling: {@code INSERT=pw,FILE=1} or {@code INSERT
 * PW=pw,FILE=1}. Any word of it may be a password that has slipped, so no fault repeats one.
 */
final class ScrStatement {
  private static final int MAX_CHARACTERS = 8192;
  private static final int MAX_LIST = 1000;
  private static final String VALUE = "[xX]?'(?:[^']++|'')*+'|[^\\s,'()=]++";
  private static final Pattern ONE_VALUE = Pattern.compile(VALUE);
  private static final Pattern ITEM =
      Pattern.compile(
          "[\\s,]*+(?:(\\w++)\\s*+[=:]\\s*+)?(?:\\(((?:"
              + VALUE
              + "|[\\s,])++)\\)|("
              + VALUE
              + "))(?=[\\s,]|$)");
  private static final Pattern RANGE = Pattern.compile("(\\d{1,5})(?:-(\\d{1,5}))?");

  /** The keywords that take a list without parentheses, as on the mainframe. */
  private static final Set<String> LISTS = Set.of("FILE", "ACCESS", "UPDATE", "FIELD");

  private static final Map<String, String> SYNONYMS =
      Map.of(
          "ACC",
          "ACCESS",
          "UPD",
          "UPDATE",
          "PASSWORD",
          "PW",
          "FILES",
          "FILE",
          "FIELDS",
          "FIELD",
          "NAME",
          "FIELD",
          "SB",
          "SEARCH_BUFFER",
          "VB",
          "VALUE_BUFFER",
          "SBYVALUE",
          "SECURITY_BY_VALUE");

  /** A keyword, with its values as they were typed. */
  record Item(String keyword, List<String> values) {}

  private final Item verb;
  private final List<Item> operands = new ArrayList<>();

  ScrStatement(String text, int databaseId) {
    if (text.length() > MAX_CHARACTERS) {
      throw fault("A statement has at most " + MAX_CHARACTERS + " characters");
    }
    Matcher item = ITEM.matcher(text);
    for (int at = 0; at < text.length(); at = item.end()) {
      if (!item.region(at, text.length()).lookingAt()) {
        throw fault("The statement cannot be read from column " + (at + 1));
      }
      add(item.group(1), item.group(2) == null ? item.group(3) : item.group(2));
    }
    if (!operands.isEmpty() && operands.get(0).keyword().equals("ADASCR")) {
      operands.remove(0);
    }
    boolean named = has("DBID");
    if (named && !takeNumbers("DBID", 0, Integer.MAX_VALUE).equals(List.of(databaseId))) {
      throw fault("DBID is not that of the command");
    }
    verb = operands.isEmpty() ? new Item(named ? "DBID" : "", List.of()) : operands.remove(0);
  }

  static CommandException fault(String sentence) {
    return new CommandException("AMH0632E: " + sentence);
  }

  static String textOf(String value) {
    return value.length() > 1 && value.startsWith("'") && value.endsWith("'")
        ? value.substring(1, value.length() - 1).replace("''", "'")
        : value;
  }

  /** The bytes of text, or of {@code X'hex'}. */
  static byte[] bytesOf(String what, String value, Charset charset) {
    if (value.startsWith("X'") || value.startsWith("x'")) {
      String digits = textOf(value.substring(1));
      if (digits.length() % 2 != 0 || !digits.chars().allMatch(HexFormat::isHexDigit)) {
        throw fault(what + " must be pairs of hexadecimal digits");
      }
      return HexFormat.of().parseHex(digits);
    }
    if (!charset.newEncoder().canEncode(value)) {
      throw fault(what + " has a character that is not in " + charset);
    }
    return textOf(value).getBytes(charset);
  }

  String verb() {
    return verb.keyword();
  }

  /**
   * Has the verb's own values count as those of these keywords, one each; the last takes the rest.
   */
  void readVerbAs(String... keywords) {
    List<String> values = verb.values();
    for (int i = 0; i < Math.min(keywords.length, values.size()); i++) {
      operands.add(
          i,
          new Item(
              keywords[i], values.subList(i, i == keywords.length - 1 ? values.size() : i + 1)));
    }
  }

  boolean has(String keyword) {
    return operands.stream().anyMatch(item -> item.keyword().equals(keyword));
  }

  /** Takes the next operand if it has this keyword and no value. */
  boolean takeFlag(String keyword) {
    return operands.remove(new Item(keyword, List.of()));
  }

  boolean isNext(String keyword) {
    return !operands.isEmpty() && operands.get(0).keyword().equals(keyword);
  }

  /** Takes the first operand with a keyword, which must be there and have values. */
  List<String> takeAll(String keyword) {
    for (Item item : operands) {
      if (item.keyword().equals(keyword) && !item.values().isEmpty()) {
        operands.remove(item);
        return item.values();
      }
    }
    throw fault(verb() + " needs " + keyword + "=");
  }

  String take(String keyword) {
    List<String> values = takeAll(keyword);
    if (values.size() > 1) {
      throw fault(keyword + " takes one value");
    }
    return values.get(0);
  }

  /** Takes numbers, and ranges such as {@code 3-7}. */
  List<Integer> takeNumbers(String keyword, int least, int most) {
    List<Integer> numbers = new ArrayList<>();
    for (String value : takeAll(keyword)) {
      Matcher range = RANGE.matcher(value);
      int first = range.matches() ? Integer.parseInt(range.group(1)) : -1;
      int last = first < 0 || range.group(2) == null ? first : Integer.parseInt(range.group(2));
      if (first < least || last < first || last > most) {
        throw fault(keyword + " takes numbers from " + least + " to " + most);
      }
      if (numbers.size() + last - first >= MAX_LIST) {
        throw fault(keyword + " takes at most " + MAX_LIST + " numbers");
      }
      IntStream.rangeClosed(first, last).forEach(numbers::add);
    }
    return numbers;
  }

  /** Refuses the statement if an operand was not taken. */
  void end() {
    if (!operands.isEmpty()) {
      throw fault(verb() + " has an operand that it does not take, or has one twice");
    }
  }

  private void add(@Nullable String keyword, String values) {
    List<String> listed =
        ONE_VALUE
            .matcher(values)
            .results()
            .map(found -> found.group())
            .collect(Collectors.toList());
    Item last = operands.isEmpty() ? null : operands.get(operands.size() - 1);
    if (keyword != null) {
      operands.add(new Item(canonical(keyword), listed));
    } else if (last != null && LISTS.contains(last.keyword()) && continuesList(values)) {
      last.values().addAll(listed);
    } else {
      operands.add(new Item(canonical(values), new ArrayList<>()));
    }
  }

  /** A number, or the name of a field. */
  private static boolean continuesList(String value) {
    return value.length() == 2 || RANGE.matcher(value).matches();
  }

  private static String canonical(String keyword) {
    String capitals = keyword.toUpperCase(Locale.ROOT);
    return SYNONYMS.getOrDefault(capitals, capitals);
  }
}
