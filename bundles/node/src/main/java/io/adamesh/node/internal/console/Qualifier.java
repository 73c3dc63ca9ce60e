package io.adamesh.node.internal.console;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.Text;
import io.adamesh.api.operator.CommandException;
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
