package io.adamesh.database.internal.load;

import java.io.IOException;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps text in CSV from being taken for a formula by a spreadsheet, or for bytes by a load. */
final class CsvCells {
  private static final String BYTES_START = "{hex:";

  /** What a spreadsheet leaves of twelve digits or more, such as those of an account. */
  private static final Pattern ROUNDED = Pattern.compile("[1-9][.,]\\d{1,5}E\\+[1-3]\\d$");

  /** Text that gets an apostrophe in front. Apostrophes before such text get one more. */
  private static final Pattern GUARDED =
      Pattern.compile("'*+(?:[=+\\-@\t\r]|\\{hex:|" + ROUNDED.pattern() + ")");

  /** How exports keep a spreadsheet from dropping leading zeros. */
  private static final Pattern TEXT_FORMULA = Pattern.compile("=\"([^\"]*+)\"");

  private CsvCells() {}

  /** The cell for a value of {@link RowValues#show}. */
  static String cellOf(Object value) {
    if (value instanceof byte[] bytes) {
      return BYTES_START + HexFormat.of().formatHex(bytes) + "}";
    }
    String text = value.toString();
    boolean number = value instanceof Number && Character.isDigit(text.charAt(text.length() - 1));
    return !number && GUARDED.matcher(text).lookingAt() ? "'" + text : text;
  }

  /** The text or the bytes that a cell stands for. */
  static Object valueOf(String cell) throws IOException {
    if (cell.startsWith(BYTES_START) && cell.endsWith("}")) {
      return RowValues.bytesOf(cell.substring(BYTES_START.length(), cell.length() - 1));
    }
    if (cell.startsWith("=")) {
      Matcher formula = TEXT_FORMULA.matcher(cell);
      return formula.matches() ? formula.group(1) : cell;
    }
    return cell.startsWith("'") && GUARDED.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }

  /** Refuses the cell of a text field if a spreadsheet has plainly taken it for a number. */
  static void requireUnrounded(String cell) throws IOException {
    if (cell.contains("E+") && ROUNDED.matcher(cell).matches()) {
      throw new IOException(rounded(cell) + ", or put a ' before the cell if it is meant so");
    }
  }

  static String rounded(String cell) {
    return cell + " may have lost digits in a spreadsheet; format the column there as text";
  }
}
