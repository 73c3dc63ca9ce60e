package io.adamesh.deck;

import io.adamesh.api.operator.CommandException;
import io.adamesh.deck.internal.Findings;
import io.adamesh.deck.internal.Values;

/**
 * A file of a database, as in {@code 12.11}.
 *
 * @param file {@link #ALL} for each file of the database, as in {@code 12.*}
 */
public record FileName(int database, int file) {
  public static final int ALL = 0;

  /**
   * Reads {@code 12.11}, {@code 12.*} or {@code 12}, which means the same.
   *
   * @throws BadValue if it is none of these
   */
  static FileName parse(String text) {
    String[] parts = Values.single(text).split("\\.", -1);
    if (parts.length > 2) {
      throw new BadValue("is not of the form dbid.file or dbid.*, such as 12.11");
    }
    try {
      boolean whole = parts.length == 1 || parts[1].equals("*");
      return new FileName(Numbers.parseId(parts[0]), whole ? ALL : Numbers.parseId(parts[1]));
    } catch (BadValue e) {
      throw new BadValue("has a part that " + e.getMessage());
    }
  }

  /**
   * Reads what an operator has typed.
   *
   * @throws CommandException if it is no such name
   */
  public static FileName ofOperand(String text) {
    try {
      return parse(text);
    } catch (BadValue bad) {
      throw new CommandException(Findings.excerpt(text) + " " + bad.getMessage());
    }
  }

  public boolean isWholeDatabase() {
    return file == ALL;
  }

  /** The name for all files of this one's database. */
  public FileName wholeDatabase() {
    return new FileName(database, ALL);
  }

  @Override
  public String toString() {
    return database + "." + (isWholeDatabase() ? "*" : file);
  }
}
