package io.adamesh.fields.text;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a file of statements into its lines, in {@link Typography#plain} form and unnumbered. */
public final class CardImages {
  private static final int TEXT_COLUMNS = 72;
  private static final int CARD_COLUMNS = 80;
  private static final int NUMBER_LENGTH = CARD_COLUMNS - TEXT_COLUMNS;
  private static final Pattern LABEL = Pattern.compile("[A-Za-z@#$\\d]{5}\\d{3}");

  /** What in columns 71 and 72 ends the text or continues it, and so parts it from a number. */
  private static final Pattern PARTING = Pattern.compile(".[ )']|[ ,)'][-+X*]");

  /** A number that tabs or an editor have pushed out of its columns. */
  private static final Pattern SHIFTED = Pattern.compile("(?:^|\t|\\s\\s)\\d{8}$");

  /** Records of variable length have their numbers in front, and so has a copy of ISPF's screen. */
  private static final Pattern IN_FRONT = Pattern.compile("(?:\\d{8}|\\d{6}(?: |$))(?!\\s*+=)");

  private CardImages() {}

  /** One for each line of the text, without blanks at its end. */
  public static List<String> of(String text) {
    List<String> lines = text.lines().map(line -> Typography.plain(line).stripTrailing()).toList();
    List<String> filled = lines.stream().filter(line -> !line.isEmpty()).toList();
    // A long line may end in digits by chance, so the file as a whole must show that it is
    // numbered.
    boolean behind =
        filled.stream().anyMatch(CardImages::isPlainlyNumbered)
            || (filled.size() > 1
                && filled.stream().allMatch(line -> textEnd(line) < line.length()));
    boolean inFront =
        filled.stream().filter(line -> IN_FRONT.matcher(line).lookingAt()).count() * 2
            > filled.size();
    if (!behind && !inFront) {
      return lines;
    }
    return lines.stream()
        .map(line -> behind ? Typography.plain(line.substring(0, textEnd(line))) : line)
        .map(line -> inFront ? withoutNumberInFront(line) : line)
        .map(String::stripTrailing)
        .toList();
  }

  private static boolean isPlainlyNumbered(String line) {
    return endsInLabel(line)
        && PARTING.matcher(line).region(TEXT_COLUMNS - 2, TEXT_COLUMNS).matches();
  }

  private static boolean endsInLabel(String line) {
    return line.length() == CARD_COLUMNS
        && LABEL.matcher(line).region(TEXT_COLUMNS, CARD_COLUMNS).matches();
  }

  private static int textEnd(String line) {
    boolean numbered =
        endsInLabel(line)
            || SHIFTED.matcher(line).find(Math.max(0, line.length() - NUMBER_LENGTH - 2));
    return line.length() - (numbered ? NUMBER_LENGTH : 0);
  }

  private static String withoutNumberInFront(String line) {
    Matcher number = IN_FRONT.matcher(line);
    return number.lookingAt() ? line.substring(number.end()) : line;
  }
}
