package io.adamesh.deck.internal;

/** A line of a file. */
public record Place(String file, int line) {
  /** The place of a statement that stands in no file. */
  public static final Place DEFAULT = new Place("default", 0);

  @Override
  public String toString() {
    return file + ":" + line;
  }
}
