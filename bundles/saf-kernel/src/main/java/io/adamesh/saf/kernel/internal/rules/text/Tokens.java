package io.adamesh.saf.kernel.internal.rules.text;

import io.adamesh.fields.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Objects;

/** Splits the joined lines of a command into operands. */
final class Tokens {
  private static final int MAX_DEPTH = 16;
  private static final List<String> SECRET_KEYWORDS =
      List.of(
          "PASSWORD",
          "PHRASE",
          "PWPHRASE",
          "DATA",
          "APPLDATA",
          "INSTDATA",
          "$USERDATA",
          "BINDPW",
          "SESSKEY",
          "KEYMASKED",
          "KEYENCRYPTED",
          "RVARYPW");

  private final String text;
  private final NavigableMap<Integer, Integer> lineByOffset;
  private int at;
  private boolean afterSecret;

  private Tokens(String text, NavigableMap<Integer, Integer> lineByOffset, boolean afterSecret) {
    this.text = text;
    this.lineByOffset = lineByOffset;
    this.afterSecret = afterSecret;
  }

  /**
   * Splits a command.
   *
   * @param confidential whether the text may be the rest of a string that the command before left
   *     open
   */
  static List<Operand> split(
      String text, NavigableMap<Integer, Integer> lineByOffset, boolean confidential) {
    return new Tokens(text, lineByOffset, confidential).list(0, false);
  }

  static boolean separates(char c) {
    return c == ',' || Character.isWhitespace(c);
  }

  /** A quote inside a word, as in O'BRIEN, opens no string. */
  static boolean mayOpenStringAfter(char c) {
    return separates(c) || c == '(' || c == ')' || c == '=';
  }

  private List<Operand> list(int depth, boolean secret) {
    if (depth > MAX_DEPTH) {
      throw Rejection.fault("brackets are nested more than " + MAX_DEPTH + " deep");
    }
    List<Operand> operands = new ArrayList<>();
    while (at < text.length()) {
      char c = text.charAt(at);
      if (separates(c)) {
        at++;
      } else if (c != ')') {
        operands.add(c == '\'' ? string(secret) : word(depth, secret));
      } else if (depth == 0) {
        throw Rejection.fault("a bracket is closed that was not opened");
      } else {
        at++;
        return operands;
      }
    }
    if (depth > 0) {
      throw Rejection.fault("a bracket is not closed; a line that goes on must end in - or +");
    }
    return operands;
  }

  private Operand string(boolean secret) {
    int line = line();
    StringBuilder value = new StringBuilder();
    for (at++; at < text.length(); at++) {
      if (text.charAt(at) == '\'' && !text.startsWith("'", ++at)) {
        return new Operand(
            value.toString(),
            true,
            false,
            List.of(),
            line,
            secret || afterSecret || value.indexOf("=") >= 0);
      }
      value.append(text.charAt(at));
    }
    throw Rejection.fault("a quote is not closed; a line that goes on must end in - or +");
  }

  private Operand word(int depth, boolean secret) {
    int line = line();
    int start = at;
    while (at < text.length() && !endsWord(at, start)) {
      at++;
    }
    String written = text.substring(start, at);
    // A template's variable is to be reported as it was spelt.
    String word =
        written.contains("{") || written.contains("<") ? written : written.toUpperCase(Locale.ROOT);
    boolean opensSecret = announcesSecret(word);
    if (!text.startsWith("(", at)) {
      // A keyword that lost its brackets leaves its value standing as a word of its own.
      boolean confidential = secret || (afterSecret && depth == 0) || word.contains("=");
      afterSecret |= depth == 0 && opensSecret && (word.length() > 3 || start > 0);
      return new Operand(word, false, false, List.of(), line, confidential);
    }
    at++;
    boolean hidden = secret || opensSecret || (word.isEmpty() && afterSecret);
    afterSecret |= opensSecret;
    return new Operand(
        word, false, true, list(depth + 1, hidden), line, secret || word.contains("="));
  }

  private boolean endsWord(int index, int start) {
    char c = text.charAt(index);
    return separates(c)
        || c == '('
        || c == ')'
        || (c == '\'' && index > start && text.charAt(index - 1) == '=');
  }

  private static boolean announcesSecret(String word) {
    if (word.length() < 2 || word.equals("APPL")) {
      return false;
    }
    for (String keyword : SECRET_KEYWORDS) {
      if (keyword.startsWith(word) || Spelling.isSlipOf(word, keyword)) {
        return true;
      }
    }
    return word.startsWith("PASS") || word.startsWith("PSW");
  }

  private int line() {
    return Objects.requireNonNull(lineByOffset.floorEntry(at)).getValue();
  }
}
