package io.adamesh.api.operator;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Refuses a command or a parameter's value. The message is what the operator reads. */
public final class CommandException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Refuses with a message, which starts with its ID if it has one. */
  public CommandException(String message) {
    super(message);
  }

  /**
   * Carries a command out on each of several objects, and returns all messages. One that refuses
   * gives its message in its place, and does not stop the others.
   *
   * @throws CommandException if all refuse
   */
  public static <T> List<String> forEach(List<T> objects, Function<T, List<String>> command) {
    List<String> lines = new ArrayList<>();
    int refusals = 0;
    for (T object : objects) {
      try {
        lines.addAll(command.apply(object));
      } catch (CommandException refusal) {
        lines.add(String.valueOf(refusal.getMessage()));
        refusals++;
      }
    }
    if (refusals > 0 && refusals == objects.size()) {
      throw new CommandException(String.join("; ", lines));
    }
    return lines;
  }
}
