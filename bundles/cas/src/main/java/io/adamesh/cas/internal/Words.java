package io.adamesh.cas.internal;

import java.util.List;

/** Reads the words of an errand, or of its answer, which another member has sent. */
final class Words {
  private Words() {}

  static String text(List<String> words, int index) {
    if (index >= words.size()) {
      throw new IllegalStateException("a member's message cannot be read: it is cut short");
    }
    return words.get(index);
  }

  static long version(List<String> words, int index) {
    String digits = text(words, index);
    if (!digits.matches("\\d{1,18}")) {
      throw new IllegalStateException(
          "a member's message cannot be read: its version is no number");
    }
    return Long.parseLong(digits);
  }
}
