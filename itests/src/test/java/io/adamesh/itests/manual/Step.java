package io.adamesh.itests.manual;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One command of a console block.
 *
 * @param shown the lines of output that follow it
 */
record Step(boolean isForShell, String command, List<String> shown) {
  private static final String ANYTHING = "...";
  private static final Pattern ONLY_LOOKS =
      Pattern.compile(
          "(DISPLAY|EXPLAIN|CAS DN|ATM DSTAT|grep|curl -fs)\\b.*|\\S*bin/adamesh (read|find|ping) .*|.*\"DISPLAY .*");

  static List<Step> in(String block) {
    List<Step> steps = new ArrayList<>();
    for (String line : block.replace("\\\n", "").split("\n", -1)) {
      if (line.startsWith("$ ") || line.startsWith("> ")) {
        steps.add(new Step(line.startsWith("$"), line.substring(2), new ArrayList<>()));
      } else if (steps.isEmpty()) {
        throw new AssertionError("A console block must begin with $ or >: " + line);
      } else if (!line.isBlank()) {
        steps.get(steps.size() - 1).shown.add(line);
      }
    }
    return steps;
  }

  /** Whether it may be repeated until a link or database has come up. */
  boolean onlyLooks() {
    return ONLY_LOOKS.matcher(command).matches();
  }

  /** Without shown output, it only has to succeed. Column widths and empty lines do not count. */
  boolean accepts(boolean succeeded, String output) {
    if (shown.isEmpty()) {
      return succeeded;
    }
    String pattern = shown.stream().map(Step::squeezed).map(Step::patternOf).collect(joining());
    return output
        .lines()
        .filter(line -> !line.isBlank())
        .map(line -> squeezed(line) + "\n")
        .collect(joining())
        .matches(pattern);
  }

  private static String patternOf(String line) {
    return line.equals(ANYTHING)
        ? "(?:.*\n)*"
        : Stream.of(line.split(Pattern.quote(ANYTHING), -1))
            .map(Pattern::quote)
            .collect(joining(".*", "", "\n"));
  }

  private static String squeezed(String line) {
    return line.strip().replaceAll("\\s+", " ");
  }
}
