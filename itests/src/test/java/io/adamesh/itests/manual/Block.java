package io.adamesh.itests.manual;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A code block of the manual.
 *
 * @param place as {@code file:line}
 * @param language empty for an indented block
 * @param lead the paragraph or comment before it, as one line
 */
record Block(String place, String language, String text, String lead) {
  private static final Pattern EXCUSE = Pattern.compile("<!-- not run: \\S.* -->$");
  private static final Pattern FILE = Pattern.compile("`([\\w.-]+(?:/[\\w.-]+)+)`:$");
  private static final Pattern ADDS = Pattern.compile("(?i)\\badd\\b(?:(?!\\. ).)*$");

  /** How a block is tried. */
  enum Trial {
    EXCUSED,
    WRITTEN,
    RUN,
    CHECKED_AS_DECK,
    PARSED_AS_FDT,
    COMPILED,
    NONE
  }

  Trial trial() {
    if (EXCUSE.matcher(lead).find()) {
      return Trial.EXCUSED;
    }
    if (language.equals("console")) {
      return Trial.RUN;
    }
    if (file().isPresent()) {
      return Trial.WRITTEN;
    }
    return switch (language) {
      case "deck" -> Trial.CHECKED_AS_DECK;
      case "fdt" -> Trial.PARSED_AS_FDT;
      case "java" -> Trial.COMPILED;
      default -> Trial.NONE;
    };
  }

  /** The file that the reader is told to put it in. */
  Optional<String> file() {
    Matcher file = FILE.matcher(lead);
    return file.find() ? Optional.of(file.group(1)) : Optional.empty();
  }

  boolean isAddition() {
    return ADDS.matcher(lead).find();
  }

  @Override
  public String toString() {
    return place;
  }
}
