package io.adamesh.deck;

import io.adamesh.deck.internal.Values;

/**
 * The value of HIGH.
 *
 * @param text a number, text, or the digits of {@code X'C1C2'}
 * @param hexadecimal whether it gives the bytes that the database stores
 */
public record PartitionLimit(String text, boolean hexadecimal) {
  static PartitionLimit parse(String written) {
    if (!written.regionMatches(/* ignoreCase= */ true, 0, "X'", 0, 2)) {
      return new PartitionLimit(Values.name(written), /* hexadecimal= */ false);
    }
    String digits = Values.unquoted(written.substring(1));
    if (digits.length() % 2 != 0 || !digits.matches("\\p{XDigit}+")) {
      throw new BadValue("needs pairs of hexadecimal digits, as in X'C1C2'");
    }
    return new PartitionLimit(digits, /* hexadecimal= */ true);
  }

  @Override
  public String toString() {
    return hexadecimal ? "X'" + text + "'" : text;
  }
}
