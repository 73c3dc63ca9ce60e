package io.adamesh.saf.kernel.internal.rules.text;

import io.adamesh.saf.kernel.internal.rules.Repository;

/** Carries out the commands of one security system, in order. */
public interface CommandReader {
  /** Carries out a command, or throws a {@link Rejection}. */
  void accept(Command command);

  /** Follows the last command of a file or a job step. */
  void endOfInput();

  /** Follows the last command of all. */
  Repository finish();

  /** Whether {@code &NAME} is a variable of the system itself, and so no unfilled symbol. */
  default boolean hasVariable(String name) {
    return false;
  }

  /** Whether the command is this system's although its first word suggests another. */
  default boolean claims(Command command) {
    return false;
  }
}
