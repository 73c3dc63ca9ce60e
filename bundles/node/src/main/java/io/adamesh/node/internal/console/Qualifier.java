package io.adamesh.node.internal.console;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.Text;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.targets.TargetInfo;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What narrows a command: nothing, a name, a number, or the start of a name followed by a star. */
record Qualifier(String text) {
  static Qualifier of(String arguments) {
    if (arguments.chars().anyMatch(c -> Character.isWhitespace(c) || c == ',')) {
      throw new CommandException(
          "NET0115E: Expected one name or number, but got: " + Text.printable(arguments));
    }
    return new Qualifier(arguments.toUpperCase(Locale.ROOT));
  }

  /** Reads {@code A,B*} or {@code (A, B*)}. */
  static List<Qualifier> listOf(String arguments) {
    List<Qualifier> all =
        Arrays.stream(arguments.replaceAll("^\\((.*)\\)$", "$1").split("[\\s,]+"))
            .filter(word -> !word.isEmpty())
            .map(Qualifier::of)
            .toList();
    if (all.isEmpty()) {
      throw new CommandException("NET0115E: The list is empty");
    }
    return all;
  }

  /** The ID of a target or node. */
  int id() {
    if (!text.matches("\\d{1,9}")
        || Integer.parseInt(text) < 1
        || Integer.parseInt(text) > TargetInfo.MAX_ID) {
      throw new CommandException(
          "NET0115E: " + text + " is not an ID from 1 to " + TargetInfo.MAX_ID);
    }
    return Integer.parseInt(text);
  }

  boolean isPattern() {
    return text.endsWith("*");
  }

  boolean isGiven() {
    return !text.isEmpty();
  }

  boolean matches(String name) {
    return !isGiven()
        || (text.endsWith("*")
            ? name.startsWith(text.substring(0, text.length() - 1))
            : name.equals(text));
  }

  boolean matches(int id) {
    return new Qualifier(text.replaceFirst("^0+(?=\\d)", "")).matches(String.valueOf(id));
  }

  boolean matches(NodeInfo node) {
    return matches(node.name()) || matches(node.id());
  }
}
