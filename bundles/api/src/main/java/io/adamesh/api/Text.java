package io.adamesh.api;

import java.util.Collection;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Keeps text that others chose from passing for ours. */
public final class Text {
  /** What Netty's native transport puts before the system's own words. */
  private static final Pattern SYSTEM_CALL =
      Pattern.compile("^\\w+\\(\\.\\.\\) failed(?: with error\\(-?\\d+\\))?: ");

  private Text() {}

  /** Escapes whatever could end a line, steer a terminal or reorder what is shown. */
  public static String printable(String text) {
    StringBuilder out = new StringBuilder(text.length());
    for (int c : text.codePoints().toArray()) {
      switch (Character.getType(c)) {
        case Character.CONTROL,
            Character.FORMAT,
            Character.LINE_SEPARATOR,
            Character.PARAGRAPH_SEPARATOR ->
            out.append(String.format(c < 0x100 ? "\\x%02x" : "\\u%04x", c));
        default -> out.appendCodePoint(c);
      }
    }
    return out.toString();
  }

  /** Numbers or names for a sentence: {@code 12, 13}. */
  public static String listed(Collection<?> items) {
    return items.isEmpty()
        ? "none"
        : items.stream().map(String::valueOf).collect(Collectors.joining(", "));
  }

  /** A count with a noun whose plural ends in s: {@code 1 file}, {@code 2 files}. */
  public static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** The message of the innermost cause that has one, or else the name of the fault's class. */
  public static String causeOf(Throwable fault) {
    String text = fault.getClass().getSimpleName();
    for (Throwable at = fault; at != null; at = at.getCause()) {
      String message = at.getMessage();
      if (message != null) {
        text = message;
      }
    }
    return SYSTEM_CALL.matcher(text).replaceFirst("");
  }
}
