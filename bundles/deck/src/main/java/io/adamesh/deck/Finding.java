package io.adamesh.deck;

import io.adamesh.api.Text;

/**
 * A fault or warning, and where it arose.
 *
 * @param file relative to the configuration's directory
 * @param line counted from 1; 0 where the file as a whole is meant
 */
public record Finding(String file, int line, String cause) {
  /** One printable line: {@code file:line: cause}. */
  @Override
  public String toString() {
    return Text.printable(file + ":" + line + ": " + cause);
  }
}
