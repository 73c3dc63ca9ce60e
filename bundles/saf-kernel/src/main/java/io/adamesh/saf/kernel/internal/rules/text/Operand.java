package io.adamesh.saf.kernel.internal.rules.text;

import io.adamesh.fields.text.Spelling;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * A word, a quoted string, {@code WORD(values)} or {@code (values)}.
 *
 * @param word in capitals unless it was quoted; empty before a bare list
 * @param confidential whether the word may be part of a password or of installation data
 */
public record Operand(
    String word,
    boolean quoted,
    boolean bracketed,
    List<Operand> values,
    int line,
    boolean confidential) {
  private static final Pattern ID = Pattern.compile("[A-Z0-9@#$][A-Z0-9@#$_-]{0,7}");
  private static final int MAX_NAME_LENGTH = 255;

  /** Whether this is an unquoted word without brackets. */
  public boolean isBare() {
    return !quoted && !bracketed;
  }

  public boolean is(String keyword) {
    return !quoted && word.equals(keyword);
  }

  /** Whether the word is a start of the keyword, with at least so many characters. */
  public boolean abbreviates(String keyword, int least) {
    return !quoted
        && word.length() >= Math.min(least, keyword.length())
        && keyword.startsWith(word);
  }

  /** What a finding may call this operand. */
  public String shown() {
    if (confidential || quoted) {
      return "an operand on line " + line;
    }
    return word.isEmpty() ? "a list in brackets" : word;
  }

  /** The end of a cause that guesses which word was meant. It gives no secret away. */
  public String hint(Collection<String> known) {
    return confidential || quoted ? "" : Spelling.hint(word, known);
  }

  /** Where unknown words are passed over, refuses one that is a slip away from one that counts. */
  public void refuseSlipOf(String... keywords) {
    for (String keyword : keywords) {
      if (!quoted && Spelling.isSlipOf(word, keyword)) {
        throw notThe(keyword);
      }
    }
  }

  /** The fault of a word that was surely meant to be a keyword. */
  public Rejection notThe(String keyword) {
    return Rejection.fault(shown() + " is not a keyword here; did you mean " + keyword + "?");
  }

  /** The values, of which there must be some. */
  public List<Operand> some() {
    if (values.isEmpty()) {
      throw Rejection.fault(shown() + " needs a value in brackets");
    }
    return values;
  }

  /** The only value. */
  public Operand one() {
    if (some().size() > 1) {
      throw Rejection.fault(shown() + " takes one value");
    }
    return values.get(0);
  }

  /** The members of a bare list, or else this operand alone. */
  public List<Operand> items() {
    return bracketed && word.isEmpty() ? some() : List.of(this);
  }

  /** The word as the name of a resource or a mask. */
  public String name() {
    if (bracketed || word.isBlank() || word.length() > MAX_NAME_LENGTH) {
      throw Rejection.fault(
          "a name of 1 to "
              + MAX_NAME_LENGTH
              + " characters is expected in place of "
              + shown()
              + (bracketed ? "(...)" : ""));
    }
    if (word.chars().anyMatch(c -> c < ' ' || c > 0xFF)) {
      throw Rejection.fault(
          "a name holds a character that no mainframe name has, such as a typographic quote or dash");
    }
    if (!quoted && (word.contains("\"") || word.contains(";"))) {
      throw Rejection.fault(
          "a name holds \" or ; but quotes are single, and each command has a line of its own");
    }
    return word.toUpperCase(Locale.ROOT);
  }

  /** The word as the name of a user, a group or a class. */
  public String id() {
    String id = name();
    if (!ID.matcher(id).matches()) {
      throw Rejection.fault(shown() + " is not a name of 1 to 8 letters, digits, @, # or $");
    }
    return id;
  }

  Operand withValuesOf(Operand list) {
    return new Operand(word, quoted, true, list.values, line, confidential);
  }
}
