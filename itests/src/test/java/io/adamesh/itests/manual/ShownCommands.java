package io.adamesh.itests.manual;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the operator commands that the manual shows in its sentences and tables. */
final class ShownCommands {
  private static final Pattern CONSOLE_NAME =
      Pattern.compile("(?:net|ada|saf|ues|cor|afp|avi|atm):[a-z-]+");
  private static final Pattern PLACEHOLDERS = Pattern.compile(" [a-z\\[{].*");

  private final Set<String> firstWords;
  private final Set<String> consoleNames;

  /** The reference says which words begin commands. */
  ShownCommands(Page reference) {
    List<List<String>> rows =
        reference.prose().stream()
            .map(line -> Page.codeIn(line).toList())
            .filter(cells -> cells.size() > 1 && CONSOLE_NAME.matcher(cells.get(1)).matches())
            .toList();
    firstWords =
        Stream.concat(
                rows.stream().map(cells -> firstWord(cells.get(0)).toUpperCase(Locale.ROOT)),
                Stream.of("D", "F", "TCPX", "TCPI", "SSL", "SMH"))
            .collect(toSet());
    consoleNames =
        Stream.concat(rows.stream().map(cells -> cells.get(1)), Stream.of("net:f"))
            .collect(toSet());
  }

  /**
   * Each command without its placeholders, with a page that shows it. That is all code in a column
   * headed Command, and elsewhere each phrase that begins as a command does.
   */
  Map<String, Page> in(List<Page> pages) {
    Map<String, Page> found = new TreeMap<>();
    for (Page page : pages) {
      boolean inTable = false;
      for (String line : page.prose()) {
        inTable = line.startsWith("| Command |") || (inTable && line.startsWith("|"));
        Stream<String> column = inTable ? Page.codeIn(line.split(" \\| ", -1)[0]) : Stream.empty();
        Stream<String> phrases =
            Page.codeIn(line)
                .filter(code -> code.contains(" ") && firstWords.contains(firstWord(code)));
        Stream.concat(column, phrases)
            .filter(code -> !CONSOLE_NAME.matcher(code).lookingAt())
            .forEach(code -> found.put(PLACEHOLDERS.matcher(code).replaceFirst(""), page));
      }
    }
    return found;
  }

  /** The names of console commands in a page that the reference lacks. */
  Stream<String> unknownConsoleNames(Page page) {
    return page.prose().stream()
        .flatMap(Page::codeIn)
        .flatMap(code -> CONSOLE_NAME.matcher(code).results())
        .map(name -> name.group())
        .filter(name -> !consoleNames.contains(name));
  }

  private static String firstWord(String command) {
    return command.split("[ ,]", -1)[0];
  }
}
