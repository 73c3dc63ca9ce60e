package io.adamesh.database.internal.load;

import io.adamesh.fields.fdt.Field;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one file as its country writes them. Whether the mark in {@code 1,234} is a
 * decimal one is told by the file's other numbers, before or after it.
 */
final class CsvNumbers {
  private static final int LONGEST = 400;
  private static final Pattern SIGNED =
      Pattern.compile("([+\\u2212-]?)([\\d.,'’\\h]++)([eE][+-]?\\d++)?(-?)");
  private static final Pattern PLAIN = Pattern.compile("(\\d*+)(?:([.,])(\\d*+))?");
  private static final Pattern GROUPED =
      Pattern.compile("([1-9]\\d{0,2}+([.,'’\\h])\\d{3}(?:\\2\\d{3})*+)(?:(?!\\2)([.,])(\\d++))?");
  private static final Pattern AMBIGUOUS = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern OUTER_BLANKS = Pattern.compile("^\\h++|\\h++$");

  /** A number whose mark could be that of decimals or that of thousands. */
  record Doubt(long line, Field field, String cell) {
    IOException fault() {
      return new IOException(
          "field %s: the %s in %s may or may not mark thousands; write the number without it%s"
              .formatted(
                  field.name(),
                  cell.contains(",") ? "comma" : "point",
                  cell,
                  field.format().isInteger() ? "" : ", or with a fourth decimal"));
    }
  }

  /** What has been taken for granted about a number in doubt. */
  private record Guess(boolean decimalComma, boolean whole) {}

  private final char delimiter;
  private final Map<Guess, Doubt> firstDoubts = new LinkedHashMap<>();
  private boolean decimalPoints;
  private boolean decimalCommas;

  CsvNumbers(char delimiter) {
    this.delimiter = delimiter;
  }

  /** The cell of a numeric field as plain decimal text. What is no number stays as it is. */
  String plain(Field field, String cell, long line) throws IOException {
    if (cell.length() > LONGEST || cell.chars().allMatch(c -> c >= '0' && c <= '9')) {
      return cell;
    }
    String text = OUTER_BLANKS.matcher(cell).replaceAll("");
    Matcher signed = SIGNED.matcher(text);
    if (!signed.matches() || (!signed.group(1).isEmpty() && !signed.group(4).isEmpty())) {
      return text;
    }
    String exponent = signed.group(3) == null ? "" : signed.group(3);
    if (!exponent.isEmpty() && field.format().isInteger()) {
      throw new IOException("field " + field.name() + ": " + CsvCells.rounded(text));
    }
    String sign = signed.group(4).isEmpty() ? signed.group(1).replace('\u2212', '-') : "-";
    String digits = signed.group(2);
    if (exponent.isEmpty() && AMBIGUOUS.matcher(digits).matches()) {
      // In a whole number the mark can only be that of thousands, and so the other the decimal one.
      boolean whole = field.format().isInteger();
      firstDoubts.putIfAbsent(
          new Guess(digits.contains(",") != whole, whole), new Doubt(line, field, text));
      return sign + digits.replaceAll("[.,]", whole ? "" : ".");
    }
    Matcher plain = PLAIN.matcher(digits);
    if (plain.matches()) {
      return sign + plain.group(1) + fraction(plain.group(2), plain.group(3)) + exponent;
    }
    Matcher grouped = GROUPED.matcher(digits);
    if (!grouped.matches()) {
      return text;
    }
    decimalCommas |= grouped.group(2).equals(".");
    decimalPoints |= grouped.group(2).equals(",");
    return sign
        + grouped.group(1).replace(grouped.group(2), "")
        + fraction(grouped.group(3), grouped.group(4))
        + exponent;
  }

  /**
   * At the end of the file: a number whose mark the others have not shown to be the decimal one.
   */
  @Nullable Doubt unsettled() {
    return firstDoubts.entrySet().stream()
        .filter(doubt -> !holds(doubt.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(null);
  }

  private boolean holds(Guess guess) {
    if (guess.decimalComma()) {
      return decimalCommas && !decimalPoints;
    }
    // Semicolons are what countries with a decimal comma write. Elsewhere 1.234 needs no proof.
    return !decimalCommas && (decimalPoints || (delimiter != ';' && !guess.whole()));
  }

  private String fraction(@Nullable String mark, @Nullable String decimals) {
    decimalPoints |= ".".equals(mark);
    decimalCommas |= ",".equals(mark);
    return mark == null ? "" : "." + decimals;
  }
}
