package io.adamesh.api.operator;

import java.util.List;

/**
 * An operator command. Its console command, MBean operation and HELP line derive from this: {@code
 * "Display Links"} in scope {@code net} gives {@code net:display-links} and {@code displayLinks}.
 *
 * @param spellings its words, with the shortest form of each in capitals; then any synonyms
 * @param arguments as HELP shows them, optional ones in brackets; empty if it takes none
 * @param help one sentence
 * @param secretArguments whether its arguments can hold a password, and so must not be logged
 */
public record OperatorCommand(
    String scope,
    List<String> spellings,
    String arguments,
    Role role,
    String help,
    Handler handler,
    boolean secretArguments) {
  /** A command whose arguments may be logged. */
  public OperatorCommand(
      String scope,
      List<String> spellings,
      String arguments,
      Role role,
      String help,
      Handler handler) {
    this(scope, spellings, arguments, role, help, handler, /* secretArguments= */ false);
  }

  /** This command, with arguments that stay out of the log. */
  public OperatorCommand withSecretArguments() {
    return new OperatorCommand(
        scope, spellings, arguments, role, help, handler, /* secretArguments= */ true);
  }

  /** A command in the scope {@code net} with one spelling. */
  public static OperatorCommand net(
      String spelling, String arguments, Role role, String help, Handler handler) {
    return new OperatorCommand("net", List.of(spelling), arguments, role, help, handler);
  }

  /** Carries a command out, on the operator's thread, so it may wait. */
  @FunctionalInterface
  public interface Handler {
    /**
     * Returns the messages of the command, a line each.
     *
     * @param arguments what followed the command's words, trimmed, in the case it was typed in
     * @throws CommandException to refuse
     */
    List<String> run(String arguments);
  }
}
