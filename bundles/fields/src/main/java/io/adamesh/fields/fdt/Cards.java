package io.adamesh.fields.fdt;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns ADACMP cards into the lines of {@code .fdt} text, and passes over the other cards around
 * them.
 */
final class Cards {
  private static final Pattern CARD = Pattern.compile("(?i)\\s*ADACMP\\s+(.*)");
  private static final List<String> KEYWORD_NAMES =
      List.of("FNDEF", "SUBDE", "SUPDE", "SUBFN", "SUPFN", "PHONDE", "COLDE", "HYPDE");
  private static final String KEYWORDS = "(" + String.join("|", KEYWORD_NAMES) + ")";
  private static final Pattern KEYWORD = Pattern.compile("(?i)\\b" + KEYWORDS + "\\s*=\\s*");

  /** What must not be passed over as some other program's input. */
  private static final Pattern STRAY =
      Pattern.compile(
          "(?i)"
              + KEYWORDS
              + "\\s*=|(^|')\\s*+0?[1-7]\\s*+,\\s*+[A-Z][A-Z0-9]\\s*+(,|'|$)"
              + "|\\b[A-Z][A-Z0-9]\\s*+=\\s*+[A-Z][A-Z0-9]\\(\\d");

  private static final Pattern QUOTED = Pattern.compile("'([^']*)'(.*)");
  private static final Pattern MISSPELT =
      Pattern.compile("\\b(\\w++)\\s*+=\\s*+'\\s*+(?:\\d++\\s*+,\\s*+\\w\\w\\b|\\w\\w[^'(]*+\\()");
  private static final Pattern COMMENT = Pattern.compile("\\s*+(?:[*;#]|//)");
  private static final Pattern PHONETIC = Pattern.compile("(\\w+)\\s*(\\(.*\\))");
  private static final Pattern WITH_EXIT = Pattern.compile("(\\d+)\\s*,([^=]*)=(.*)");

  private String keyword = "";
  private String unfinished = "";

  static boolean appearIn(List<String> lines) {
    return lines.stream()
        .anyMatch(
            line -> CARD.matcher(line).matches() || KEYWORD.matcher(line.strip()).lookingAt());
  }

  /** Returns the definitions that this line completes. */
  List<String> definitions(String line) {
    Matcher card = CARD.matcher(line);
    if (!card.matches()) {
      DefinitionFault.require(
          COMMENT.matcher(line).lookingAt() || !STRAY.matcher(line).find(),
          "a card with a definition must start with ADACMP");
      return List.of();
    }
    List<String> definitions = new ArrayList<>();
    String rest = card.group(1);
    while (!rest.isEmpty()) {
      rest = take(rest, definitions);
    }
    return definitions;
  }

  /** Takes the first definition of a card's operands, and returns the operands that follow it. */
  private String take(String operands, List<String> definitions) {
    String value = operands;
    if (unfinished.isEmpty()) {
      Matcher start = KEYWORD.matcher(operands);
      boolean found = start.find();
      String passedOver = found ? operands.substring(0, start.start()) : operands;
      Matcher misspelt = MISSPELT.matcher(passedOver);
      if (misspelt.find()) {
        throw Items.unknown("keyword", misspelt.group(1), KEYWORD_NAMES);
      }
      DefinitionFault.require(
          !STRAY.matcher(passedOver).find(), "a definition must follow one of the keywords");
      if (!found) {
        return "";
      }
      keyword = Items.upper(start.group(1));
      value = operands.substring(start.end());
    }
    String begun = unfinished;
    unfinished = "";
    Matcher quoted = QUOTED.matcher(value);
    DefinitionFault.require(
        quoted.matches(), "the value of " + keyword + " must stand between two quotes");
    String text = begun + quoted.group(1).strip();
    DefinitionFault.require(!text.isEmpty(), "the value of " + keyword + " is empty");
    if (text.endsWith("-")) {
      unfinished = text.substring(0, text.length() - 1);
      return "";
    }
    definitions.add(translate(text));
    // Without a comma right after the quote, the rest is a comment.
    String after = quoted.group(2);
    return after.startsWith(",") ? after.substring(1).stripLeading() : "";
  }

  void end() {
    DefinitionFault.require(unfinished.isEmpty(), "the continuation of " + keyword + " is missing");
  }

  private String translate(String text) {
    return switch (keyword) {
      case "SUBFN", "SUPFN" -> text.replaceFirst("=", ",NOINDEX=");
      case "PHONDE" -> match(PHONETIC, text, "name(parent)").replaceFirst("$1=PHON$2");
      case "COLDE" -> match(WITH_EXIT, text, "exit,name=parent").replaceFirst("$2=COLLATING($3)");
      case "HYPDE" ->
          match(WITH_EXIT, text, "exit,name,length,format=parents").replaceFirst("$2=HYPER($1,$3)");
      default -> text;
    };
  }

  private Matcher match(Pattern pattern, String text, String form) {
    Matcher matcher = pattern.matcher(text);
    DefinitionFault.require(matcher.matches(), keyword + " must have the form " + form);
    return matcher;
  }
}
