package io.adamesh.deck;

import io.adamesh.deck.internal.Values;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.Arrays;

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

  /**
   * Whether it is below another whatever the field is: in ASCII and in EBCDIC, with case and
   * without, and as a number. Only letters and digits are judged.
   */
  boolean isSurelyBelow(PartitionLimit other) {
    if (hexadecimal || other.hexadecimal || !(text + other.text).matches("[A-Za-z0-9]+")) {
      return false;
    }
    Charset ebcdic = Charset.forName("IBM037");
    return text.compareTo(other.text) < 0
        && text.compareToIgnoreCase(other.text) < 0
        && Arrays.compareUnsigned(text.getBytes(ebcdic), other.text.getBytes(ebcdic)) < 0
        && !isNumberAbove(other);
  }

  private boolean isNumberAbove(PartitionLimit other) {
    try {
      return new BigDecimal(text).compareTo(new BigDecimal(other.text)) > 0;
    } catch (NumberFormatException e) {
      return false;
    }
  }

  @Override
  public String toString() {
    return hexadecimal ? "X'" + text + "'" : text;
  }
}
