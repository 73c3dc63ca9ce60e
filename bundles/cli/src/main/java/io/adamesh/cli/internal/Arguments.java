package io.adamesh.cli.internal;

import io.adamesh.fields.text.Spelling;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The words after a command: options, which may stand anywhere, and the rest in their order. */
final class Arguments {
  private final List<String> positional = new ArrayList<>();
  private final Map<String, String> options = new HashMap<>();

  /** Takes the options that stand alone, and those that have a value after a blank or {@code =}. */
  Arguments(String command, List<String> words, Set<String> flags, Set<String> valued) {
    for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
      String word = rest.next();
      String[] parts = word.split("=", 2);
      if (flags.contains(word)) {
        options.put(word, "");
      } else if (valued.contains(parts[0])) {
        String value = parts.length > 1 ? parts[1] : rest.hasNext() ? rest.next() : "";
        if (value.isBlank() || options.put(parts[0], value) != null) {
          throw Refusal.usage(parts[0] + " takes a value, and may be given once");
        }
      } else if (word.startsWith("-")) {
        List<String> known = Stream.concat(flags.stream(), valued.stream()).toList();
        throw Refusal.usage(
            word + " is not an option of " + command + Spelling.hint(parts[0], known));
      } else {
        positional.add(word);
      }
    }
  }

  static long number(String what, String digits, long least, long most) {
    long number = digits.matches("\\d{1,18}") ? Long.parseLong(digits) : -1;
    if (number < least || number > most) {
      throw Refusal.usage(what + " must be a number from " + least + " to " + most);
    }
    return number;
  }

  /** The folder that a word names, or for an empty word one of the distribution's. */
  static Path folder(String word, String byDefault) {
    try {
      return word.isEmpty()
          ? Path.of(System.getProperty("adamesh.home", ""), byDefault)
          : Path.of(word);
    } catch (InvalidPathException e) {
      throw Refusal.usage("not a path: " + e.getMessage());
    }
  }

  List<String> positional() {
    return positional;
  }

  boolean has(String option) {
    return options.containsKey(option);
  }

  /** An option's value, or empty text. */
  String text(String option) {
    return options.getOrDefault(option, "");
  }

  /** The items of an option's value, which has commas between them. */
  List<String> list(String option) {
    return has(option) ? List.of(text(option).strip().split("\\s*,\\s*", -1)) : List.of();
  }
}
