package io.adamesh.saf.kernel.internal.rules.text;

/** Where a command begins. */
public record Place(String file, int line) {
  @Override
  public String toString() {
    return file + ":" + line;
  }
}
