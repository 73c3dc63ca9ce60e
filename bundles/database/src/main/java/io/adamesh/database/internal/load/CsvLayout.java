package io.adamesh.database.internal.load;

import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.text.SavedText;
import io.adamesh.fields.text.Typography;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.io.IOUtils;

/**
 * How a CSV file was saved, as its header shows.
 *
 * @param headerLine counted from 1; above it are a title, {@code sep=} or empty rows
 * @param padded whether a blank follows each delimiter, and so belongs to no value
 */
record CsvLayout(int headerLine, char delimiter, boolean padded) {
  private static final String DELIMITERS = ",;\t|";
  private static final int SAMPLE_CHARACTERS = 1 << 16;
  private static final int SAMPLE_LINES = 100;
  private static final Pattern JSON_RECORD = Pattern.compile("^[\\s\\[]*+\\{\\s*+\"");
  private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=([^\"])\"?[,;\\s]*");

  /**
   * The header is the first line that is mostly names of fields, and no narrower than any above it.
   * If there is none, the likeliest line is taken, so that its faults get named.
   */
  static CsvLayout of(SavedText text, Fdt fdt) throws IOException {
    List<String> lines = sample(text);
    String delimiters = DELIMITERS;
    CsvLayout firstWithContent = null;
    CsvLayout firstWithName = null;
    int firstWithOnlyNames = 0;
    for (int number = 1; number <= lines.size(); number++) {
      String line = lines.get(number - 1);
      Matcher declared = DECLARATION.matcher(line);
      if (declared.matches()) {
        delimiters = declared.group(1);
        continue;
      }
      char delimiter = commonest(delimiters, line);
      List<String> cells = filledCells(line, delimiter);
      CsvLayout layout = new CsvLayout(number, delimiter, isPadded(line, delimiter));
      long names = cells.stream().filter(cell -> CsvColumn.isHeading(cell, fdt)).count();
      boolean belowTitles =
          names > 0
              && lines.subList(0, number - 1).stream()
                  .allMatch(above -> isTitle(above, delimiter, cells.size(), fdt));
      if (belowTitles && names * 2 > cells.size()) {
        return layout;
      }
      if (belowTitles && firstWithName == null) {
        firstWithName = layout;
      }
      if (firstWithOnlyNames == 0 && names > 0 && names == cells.size()) {
        firstWithOnlyNames = number;
      }
      if (firstWithContent == null && !cells.isEmpty()) {
        firstWithContent = layout;
      }
    }
    if (firstWithName != null) {
      return firstWithName;
    }
    if (firstWithOnlyNames > 0) {
      throw new IOException(
          "line %d seems to be the header, but a line above it could be a record; a title needs a # before it"
              .formatted(firstWithOnlyNames));
    }
    if (firstWithContent != null && lines.stream().anyMatch(JSON_RECORD.asPredicate())) {
      throw new IOException(
          "line %d stands above JSON, but is none; a title needs a # before it"
              .formatted(firstWithContent.headerLine()));
    }
    return firstWithContent != null
        ? firstWithContent
        : new CsvLayout(1, delimiters.charAt(0), /* padded= */ false);
  }

  CSVFormat format() {
    // This format keeps empty lines. Skipped by the parser, they would shift the line numbers.
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreSurroundingSpaces(padded)
        .get();
  }

  /** A line as wide as the header could be a record, which must not be passed over. */
  private static boolean isTitle(String line, char delimiter, int headerWidth, Fdt fdt) {
    List<String> cells = filledCells(line, delimiter);
    return (cells.size() < Math.max(2, headerWidth) || cells.get(0).startsWith("#"))
        && cells.stream().noneMatch(cell -> CsvColumn.isHeading(cell, fdt));
  }

  private static boolean isPadded(String line, char delimiter) {
    return line.contains(delimiter + " ")
        && (line + " ").replace(delimiter + " ", "").indexOf(delimiter) < 0;
  }

  private static char commonest(String delimiters, String line) {
    return (char)
        delimiters
            .chars()
            .boxed()
            .max(Comparator.comparingLong(each -> line.chars().filter(c -> c == each).count()))
            .orElseThrow()
            .intValue();
  }

  private static List<String> filledCells(String line, char delimiter) {
    return Arrays.stream(line.split(Pattern.quote(String.valueOf(delimiter))))
        .map(cell -> Typography.plain(cell).replace('"', ' ').strip())
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  private static List<String> sample(SavedText text) throws IOException {
    char[] start = new char[SAMPLE_CHARACTERS];
    try (Reader reader = WithoutJcl.of(text.openLeniently())) {
      return new String(start, 0, IOUtils.read(reader, start)).lines().limit(SAMPLE_LINES).toList();
    }
  }
}
