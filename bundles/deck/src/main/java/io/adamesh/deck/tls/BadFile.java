package io.adamesh.deck.tls;

import io.adamesh.deck.Finding;

/** What is wrong with one of the files. Its text never quotes a key or a pass phrase. */
final class BadFile extends Exception {
  private static final long serialVersionUID = 1;

  private final String file;
  private final int line;

  BadFile(String file, int line, String cause) {
    super(cause);
    this.file = file;
    this.line = line;
  }

  Finding finding(String prefix) {
    return new Finding(prefix + file, line, String.valueOf(getMessage()));
  }
}
