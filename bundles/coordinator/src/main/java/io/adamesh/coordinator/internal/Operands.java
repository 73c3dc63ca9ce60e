package io.adamesh.coordinator.internal;

import io.adamesh.api.operator.CommandException;
import io.adamesh.deck.ControlName;
import io.adamesh.fields.text.Spelling;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Takes the words of a command's arguments, one after another. */
final class Operands {
  private static final int MOST_LINES = 10_000;

  private String rest;

  Operands(String text) {
    rest = text.strip();
  }

  /** The next word, in capitals. */
  String word(String what) {
    if (rest.isEmpty()) {
      throw bad(what + " is missing");
    }
    String[] parts = rest.split("[\\s,]+", 2);
    rest = parts.length > 1 ? parts[1] : "";
    return parts[0].toUpperCase(Locale.ROOT);
  }

  ControlName control() {
    return ControlName.of(word("The control's name"));
  }

  long session() {
    String word = word("The session's number");
    if (!word.matches("\\d{1,18}")) {
      throw bad(word + " is no session's number; DISPLAY SESSIONS lists them");
    }
    return Long.parseLong(word);
  }

  /** All further words, each of which must be one of these. */
  Set<String> options(Collection<String> allowed) {
    Set<String> given = new TreeSet<>();
    while (!rest.isEmpty()) {
      String word = word("An option");
      if (!allowed.contains(word)) {
        throw bad(
            word
                + (allowed.isEmpty()
                    ? " is one word too many"
                    : " is none of "
                        + String.join(", ", new TreeSet<>(allowed))
                        + Spelling.hint(word, allowed)));
      }
      given.add(word);
    }
    return given;
  }

  void end() {
    options(List.of());
  }

  String rest() {
    return rest;
  }

  static CommandException bad(String cause) {
    return new CommandException("NET0115E: " + cause);
  }

  /** Picks names that begin with what an operator typed, in any case. */
  static Predicate<String> beginning(String typed) {
    String start = typed.toUpperCase(Locale.ROOT).replaceFirst("\\*+$", "");
    return name -> name.startsWith(start);
  }

  /** Lines under one message ID, up to 10,000. */
  static List<String> listed(String id, List<String> lines) {
    return Stream.concat(
            lines.stream().limit(MOST_LINES),
            lines.size() > MOST_LINES
                ? Stream.of("AND " + (lines.size() - MOST_LINES) + " MORE")
                : Stream.of())
        .map(line -> id + ": " + line)
        .toList();
  }
}
