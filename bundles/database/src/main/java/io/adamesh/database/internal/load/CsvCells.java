package io.adamesh.database.internal.load;

import java.io.IOException;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Keeps text in CSV from being taken for a formula by a spreadsheet, or for bytes by a load. */
final class CsvCells {
  private static final String BYTES_START = "{hex:";

  /** Text that gets an apostrophe in front. Apostrophes before such text get one more. */
  private static final Pattern GUARDED = Pattern.compile("'*+(?:[=+\\-@\t\r]|\\{hex:)");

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
    return cell.startsWith("'") && GUARDED.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }
}
