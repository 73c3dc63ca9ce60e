package io.adamesh.fields.fdt;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns ADACMP cards into the lines of {@code .fdt} text, and passes over the JCL and other cards
 * around them.
 */
final class Cards {
  private static final Pattern CARD = Pattern.compile("(?i)\\s*ADACMP\\s+(.*)");
  private static final Pattern KEYWORD =
      Pattern.compile(
          "(?i)(?:^|[\\s,])(FNDEF|SUBDE|SUPDE|SUBFN|SUPFN|PHONDE|COLDE|HYPDE)\\s*=\\s*");
  private static final Pattern QUOTED = Pattern.compile("'([^']*)'.*");
  private static final Pattern MISSPELT =
      Pattern.compile("(\\w+)\\s*=\\s*'\\s*(\\d+\\s*,\\s*\\w\\w\\b|\\w\\w[^']*\\().*");
  private static final Pattern PHONETIC = Pattern.compile("(\\w+)\\s*(\\(.*\\))");
  private static final Pattern WITH_EXIT = Pattern.compile("(\\d+)\\s*,([^=]*)=(.*)");

  private String keyword = "";
  private String unfinished = "";

  static boolean appearIn(List<String> lines) {
    return lines.stream().anyMatch(line -> line.startsWith("//") || CARD.matcher(line).matches());
  }

  /** Returns the definition that this line completes, or an empty string. */
  String definition(String line) {
    Matcher card = CARD.matcher(line);
    if (!card.matches()) {
      DefinitionFault.require(
          line.startsWith("//")
              || line.stripLeading().startsWith("*")
              || line.stripLeading().startsWith(";")
              || !KEYWORD.matcher(line).find(),
          "a card with a definition must start with ADACMP");
      return "";
    }
    String operand = card.group(1);
    if (unfinished.isEmpty()) {
      Matcher start = KEYWORD.matcher(operand);
      if (!start.find()) {
        Matcher misspelt = MISSPELT.matcher(operand);
        if (misspelt.matches()) {
          throw new DefinitionFault("unknown keyword " + Items.shown(misspelt.group(1)));
        }
        return "";
      }
      keyword = Items.upper(start.group(1));
      operand = operand.substring(start.end());
    }
    String begun = unfinished;
    unfinished = "";
    Matcher quoted = QUOTED.matcher(operand);
    DefinitionFault.require(
        quoted.matches(), "the value of " + keyword + " must stand between two quotes");
    String text = begun + quoted.group(1).strip();
    DefinitionFault.require(!text.isEmpty(), "the value of " + keyword + " is empty");
    if (text.endsWith("-")) {
      unfinished = text.substring(0, text.length() - 1);
      return "";
    }
    return translate(text);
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
