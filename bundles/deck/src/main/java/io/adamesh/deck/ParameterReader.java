package io.adamesh.deck;

import io.adamesh.deck.internal.Findings;
import io.adamesh.deck.internal.Item;
import io.adamesh.deck.internal.Place;
import io.adamesh.fields.text.Spelling;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns the items of one statement into typed values, and reports each that is wrong. */
final class ParameterReader {
  private final ParameterTable table;
  private final Path directory;
  private final Findings findings;
  private final Map<Parameter<?>, Statement.Given> given = new HashMap<>();
  private final Map<Parameter<?>, Item> attempted = new HashMap<>();
  private boolean forCommand;

  ParameterReader(ParameterTable table, Path directory, Findings findings) {
    this.table = table;
    this.directory = directory;
    this.findings = findings;
  }

  /** Lets a keyword stand without a value, and refuses the slips that a deck is only warned of. */
  ParameterReader forCommand() {
    forCommand = true;
    return this;
  }

  /** The parameters that were written, with or without a value. */
  Set<Parameter<?>> attempted() {
    return attempted.keySet();
  }

  /** May be called again, for a statement that is written in several parts. */
  void read(List<Item> items) {
    Map<Parameter<?>, Item> earlierParts = Map.copyOf(attempted);
    Item before = null;
    for (Item item : items) {
      if (before != null && mayContinuePassword(before, item)) {
        findings.fault(
            item.place(),
            "what follows the URL is no parameter; a URL with a blank or comma needs quotes");
        return;
      }
      if (!item.isBare()) {
        resolve(item)
            .filter(parameter -> !repeats(earlierParts.get(parameter), item))
            .ifPresent(parameter -> take(parameter, item));
      } else if (before == null || !before.isBare()) {
        // Only the first of several loose words is named: the next could be a password.
        findings.fault(item.place(), looseWord(item, before));
      }
      before = item;
    }
  }

  Map<Parameter<?>, Statement.Given> given() {
    return given;
  }

  /** Whether the parameter was written, even with a bad value. */
  boolean wasAttempted(Parameter<?> parameter) {
    return attempted.containsKey(parameter);
  }

  private static boolean repeats(@Nullable Item earlier, Item item) {
    return earlier != null && String.valueOf(earlier.value()).equalsIgnoreCase(item.value());
  }

  private boolean mayContinuePassword(Item before, Item item) {
    String value = String.valueOf(before.value());
    return PostgresUrls.isJdbc(value)
        && value.toLowerCase(Locale.ROOT).contains("password=")
        && (item.isBare() || table.matching(item.word()).size() != 1);
  }

  private String looseWord(Item item, @Nullable Item before) {
    if (before != null && table.matching(before.word()).stream().anyMatch(Parameter::isSecret)) {
      return "the value of " + before.word() + " holds a blank or comma, so it needs quotes";
    }
    if (item.word().equals(";")) {
      return "a semicolon does not part parameters; put a comma, or a * before a remark";
    }
    if (item.word().equals("-")) {
      return "a dash continues a statement only where nothing follows it on the line";
    }
    if (StatementReader.WORDS.contains(item.word())) {
      return item.word()
          + " stands inside another statement; does the line before end in a dash by mistake?";
    }
    if (table.named(item.word()).isPresent()) {
      return item.word() + " needs = and a value";
    }
    String hint =
        before == null
            ? Spelling.hint(item.word(), table.names())
            : "; a value with a blank or comma needs quotes, a list needs parentheses,"
                + " and a remark needs a * before it";
    return "expected KEYWORD=value, but found " + Findings.excerpt(item.word()) + hint;
  }

  private Optional<Parameter<?>> resolve(Item item) {
    List<Parameter<?>> matches = table.matching(item.word());
    if (matches.size() == 1) {
      return Optional.of(matches.get(0));
    }
    String word = Findings.excerpt(item.word());
    String cause;
    if (word.isEmpty()) {
      cause = "a keyword is missing before =";
    } else if (matches.isEmpty()) {
      cause = word + " is not a parameter of " + table.statement() + hint(item.word());
    } else {
      cause =
          word
              + " could mean "
              + matches.stream().map(Parameter::name).collect(Collectors.joining(" or "));
    }
    findings.fault(item.place(), cause);
    return Optional.empty();
  }

  private String hint(String word) {
    String homes =
        StatementReader.TABLES.stream()
            .filter(other -> other.named(word).isPresent())
            .map(ParameterTable::statement)
            .collect(Collectors.joining(" or "));
    if (!homes.isEmpty()) {
      return "; it belongs on " + homes;
    }
    List<String> longer = table.names().stream().filter(name -> name.startsWith(word)).toList();
    return longer.isEmpty()
        ? Spelling.hint(word, table.names())
        : "; did you mean " + String.join(" or ", longer) + "?";
  }

  private void take(Parameter<?> parameter, Item item) {
    Item first = attempted.putIfAbsent(parameter, item);
    if (first != null) {
      findings.fault(item.place(), parameter + " is given twice, first at " + first.place());
    } else if (item.flaw() != null) {
      findings.fault(item.place(), parameter + " " + item.flaw());
    } else if (!forCommand || !"".equals(item.value())) {
      String text = String.valueOf(item.value());
      parse(parameter, text, item.place())
          .ifPresent(value -> given.put(parameter, new Statement.Given(value, text, item.place())));
    }
  }

  private Optional<?> parse(Parameter<?> parameter, String text, Place place) {
    try {
      return Optional.of(parameter.parse(text, directory));
    } catch (BadValue.Tolerated e) {
      if (forCommand) {
        findings.fault(place, parameter.complaint(text, e));
        return Optional.empty();
      }
      String used = e.substitute().map(String::valueOf).orElse("the default");
      findings.warn(place, parameter.complaint(text, e) + "; " + used + " is used");
      return e.substitute();
    } catch (BadValue e) {
      findings.fault(place, parameter.complaint(text, e));
      return Optional.empty();
    }
  }
}
