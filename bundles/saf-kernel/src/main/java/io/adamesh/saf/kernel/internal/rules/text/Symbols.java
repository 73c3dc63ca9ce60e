package io.adamesh.saf.kernel.internal.rules.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The values of JCL symbols, and the search for those that were left unfilled. */
public final class Symbols {
  private static final int MAX_VALUE_LENGTH = 255;
  private static final Pattern SYMBOL =
      Pattern.compile("(?<!&)&([A-Za-z@#$][A-Za-z0-9@#$_]*+)\\.?");
  private static final Pattern UNFILLED =
      Pattern.compile(
          "&[A-Z@#$][A-Z0-9@#$_]*+|\\$?\\{++[^{}]*+}*+|<[A-Z][^<>]*+>", Pattern.CASE_INSENSITIVE);

  /** Their values are free text or bear on no decision. */
  private static final Set<String> UNCHECKED =
      Keywords.words("NAME OWNER NOTIFY OMVS GID HOME TSO WORKATTR CSDATA");

  private final Map<String, String> values = new HashMap<>();

  /** A symbol or a template's variable that stands in a command. */
  public record Use(String name, int line) {}

  /** What is left in a command of {@code &NAME}, <code>{name}</code> and {@code <name>}. */
  public static List<Use> unfilledIn(Command command) {
    List<Use> uses = new ArrayList<>();
    // In Top Secret a UID is a number for UNIX. In ACF2 it says whom a rule is for.
    collect(command.operands(), command.verb().is("TSS"), uses);
    return uses;
  }

  private static void collect(List<Operand> operands, boolean unixUid, List<Use> uses) {
    for (Operand operand : operands) {
      String word = operand.word();
      if (!operand.confidential()
          && (word.indexOf('&') >= 0 || word.indexOf('{') >= 0 || word.indexOf('<') >= 0)) {
        UNFILLED
            .matcher(word)
            .results()
            .forEach(found -> uses.add(new Use(found.group(), operand.line())));
      }
      if (!UNCHECKED.contains(word) && !(unixUid && word.equals("UID"))) {
        collect(operand.values(), unixUid, uses);
      }
    }
  }

  void set(String name, String value) {
    values.put(name, value.substring(0, Math.min(value.length(), MAX_VALUE_LENGTH)));
  }

  Symbols copy() {
    Symbols copy = new Symbols();
    copy.values.putAll(values);
    return copy;
  }

  /**
   * Puts in the values. An empty symbol that is all an operand has stays, so that it can be named.
   */
  String fill(String text) {
    if (text.indexOf('&') < 0) {
      return text;
    }
    return SYMBOL
        .matcher(text)
        .replaceAll(
            found -> {
              String value = values.get(found.group(1).toUpperCase(Locale.ROOT));
              boolean alone =
                  text.startsWith("(", found.start() - 1) && text.startsWith(")", found.end());
              return Matcher.quoteReplacement(
                  value == null || (value.isEmpty() && alone) ? found.group() : value);
            });
  }
}
