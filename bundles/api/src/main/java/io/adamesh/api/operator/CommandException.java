package io.adamesh.api.operator;

/** Refuses a command or a parameter's value. The message is what the operator reads. */
public final class CommandException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Refuses with a message, which starts with its ID if it has one. */
  public CommandException(String message) {
    super(message);
  }
}
