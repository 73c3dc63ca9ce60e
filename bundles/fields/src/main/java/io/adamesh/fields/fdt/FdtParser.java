package io.adamesh.fields.fdt;

import io.adamesh.fields.text.CardImages;
import io.adamesh.fields.text.JclFrame;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Builds an FDT from its text, and goes on after a fault so as to list them all. */
final class FdtParser {
  private static final int MAX_LEVEL = 7;
  private static final int MAX_LINE = 1000;
  private static final int MAX_LINES = 100_000;

  private static final Pattern COMMENT_LINE = Pattern.compile("\\s*+(?:[*#]|/[/*])");
  private static final Pattern WITHOUT_COMMAS = Pattern.compile("\\d++[\\s;]++[A-Za-z]");

  /** A spreadsheet fills each row up to the longest. */
  private static final Pattern EMPTY_CELLS = Pattern.compile("(?<![\\s,])[\\s,]++$");

  /** A spreadsheet quotes a cell that has commas, and an export tool may quote each cell. */
  private static final Pattern QUOTED_CELL = Pattern.compile("(?<=^|,)\"([^\"]*+)\"(?=,|;|\\s*+$)");

  private record Problem(int line, String cause) {}

  private record Line(int number, String text) {}

  private final String fileName;
  private final List<Problem> problems = new ArrayList<>();
  private final Map<String, Integer> definedAt = new HashMap<>();
  private final Map<String, Field> fields = new LinkedHashMap<>();
  private final List<Line> derivedLines = new ArrayList<>();
  private @Nullable Field previous;
  private int previousLine;
  private @Nullable String periodicGroup;

  FdtParser(String fileName) {
    this.fileName = fileName;
  }

  Fdt parse(String text) {
    if (text.lines().skip(MAX_LINES).findAny().isPresent()) {
      throw new FdtException(
          List.of(fileName + ":" + (MAX_LINES + 1) + ": an FDT has at most 100,000 lines"));
    }
    List<String> lines = JclFrame.strip(CardImages.of(text));
    Cards cards = Cards.appearIn(lines) ? new Cards() : null;
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      String source = line.startsWith("\"") ? QUOTED_CELL.matcher(line).replaceAll("$1") : line;
      int number = i + 1;
      attempt(
          number,
          () -> {
            for (String definition :
                cards == null ? List.of(withoutComment(source)) : cards.definitions(source)) {
              attempt(number, () -> accept(new Line(number, definition)));
            }
          });
    }
    if (cards != null) {
      attempt(lines.size(), cards::end);
    }
    closeGroup(0);
    List<Definition> derived = new ArrayList<>();
    DerivedSyntax syntax = new DerivedSyntax(fields, definedAt.keySet());
    for (Line line : derivedLines) {
      attempt(
          line.number(),
          () -> {
            claim(DerivedSyntax.nameOf(line.text()), line);
            derived.add(syntax.parse(line.text()));
          });
    }
    if (fields.isEmpty() && problems.isEmpty()) {
      problems.add(new Problem(1, "no field is defined"));
    }
    if (!problems.isEmpty()) {
      throw new FdtException(
          problems.stream()
              .sorted(Comparator.comparingInt(Problem::line))
              .map(problem -> fileName + ":" + problem.line() + ": " + problem.cause())
              .toList());
    }
    return new Fdt(List.copyOf(fields.values()), derived);
  }

  private void attempt(int line, Runnable step) {
    try {
      step.run();
    } catch (DefinitionFault fault) {
      problems.add(new Problem(line, String.valueOf(fault.getMessage())));
    }
  }

  private void accept(Line line) {
    if (line.text().isEmpty()) {
      return;
    }
    DefinitionFault.require(
        line.text().length() <= MAX_LINE, "a definition has at most " + MAX_LINE + " characters");
    DefinitionFault.require(
        !WITHOUT_COMMAS.matcher(line.text()).lookingAt(),
        "the items need commas between them, not blanks, tabs or semicolons");
    if (Character.isDigit(line.text().charAt(0))) {
      addField(line);
    } else {
      derivedLines.add(line);
    }
  }

  private void addField(Line line) {
    Field before = previous;
    List<String> items = Items.split(line.text());
    try {
      int level = Items.number(items.get(0), "the level", 1, MAX_LEVEL);
      closeGroup(level);
      DefinitionFault.require(items.size() > 1, "the name is missing");
      String name = Items.name(items.get(1));
      claim(name, line);
      if (level == 1) {
        periodicGroup = null;
      }
      Field field = FieldSyntax.parse(name, level, items.subList(2, items.size()), periodicGroup);
      periodicGroup = field.periodicGroup();
      // After a faulty line the nesting is unknown, and is not held against the next one.
      boolean nestingKnown = before != null || previousLine == 0;
      int deepest = before == null ? 1 : before.level() + (before.isGroup() ? 1 : 0);
      DefinitionFault.require(
          !nestingKnown || level <= deepest,
          name + " has level " + level + ", but no group of level " + (level - 1) + " is open");
      fields.put(name, field);
      previous = field;
    } catch (DefinitionFault fault) {
      previous = null;
      throw fault;
    } finally {
      previousLine = line.number();
    }
  }

  private void closeGroup(int nextLevel) {
    if (previous != null && previous.isGroup() && nextLevel <= previous.level()) {
      problems.add(new Problem(previousLine, "group " + previous.name() + " has no fields"));
    }
  }

  private void claim(String name, Line line) {
    Integer first = definedAt.putIfAbsent(name, line.number());
    DefinitionFault.require(first == null, name + " is already defined in line " + first);
  }

  private static String withoutComment(String line) {
    if (COMMENT_LINE.matcher(line).lookingAt()) {
      return "";
    }
    if (WITHOUT_COMMAS.matcher(line.strip()).lookingAt()) {
      return line.strip();
    }
    boolean quoted = false;
    for (int i = 0; i < line.length(); i++) {
      quoted ^= line.charAt(i) == '\'';
      if (line.charAt(i) == ';' && !quoted) {
        return trimmed(line.substring(0, i));
      }
    }
    return trimmed(line);
  }

  private static String trimmed(String definition) {
    return EMPTY_CELLS.matcher(definition).replaceFirst("").strip();
  }
}
