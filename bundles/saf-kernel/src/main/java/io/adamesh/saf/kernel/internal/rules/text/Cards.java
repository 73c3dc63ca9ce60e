package io.adamesh.saf.kernel.internal.rules.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Splits a file into lines without their sequence numbers. */
final class Cards {
  private static final int TEXT_COLUMNS = 72;
  private static final int CARD_COLUMNS = 80;
  private static final int NUMBER_LENGTH = CARD_COLUMNS - TEXT_COLUMNS;
  private static final Pattern LABEL = Pattern.compile("[A-Za-z@#$\\d]{5}\\d{3}");
  private static final Pattern NUMBER = Pattern.compile("\\d{8}");

  private Cards() {}

  static List<Line> of(String content) {
    List<String> texts = content.replace('\u00A0', ' ').lines().map(String::stripTrailing).toList();
    // A long line may end in digits by chance, so some line must show that the file is numbered.
    boolean numberedRight = texts.stream().anyMatch(Cards::isPlainlyNumbered);
    // Records of variable length carry their numbers in front.
    boolean numberedLeft =
        texts.stream().allMatch(text -> text.isEmpty() || NUMBER.matcher(text).lookingAt());
    List<Line> lines = new ArrayList<>(texts.size());
    for (String text : texts) {
      String bare = text;
      if (numberedRight && endsIn(LABEL, text)) {
        bare = text.substring(0, TEXT_COLUMNS).stripTrailing();
      } else if (numberedLeft && !text.isEmpty()) {
        bare = text.substring(NUMBER_LENGTH);
      }
      lines.add(new Line(lines.size() + 1, bare));
    }
    return lines;
  }

  private static boolean isPlainlyNumbered(String text) {
    return endsIn(NUMBER, text)
        || (endsIn(LABEL, text) && " -+".indexOf(text.charAt(TEXT_COLUMNS - 1)) >= 0);
  }

  private static boolean endsIn(Pattern pattern, String text) {
    return text.length() == CARD_COLUMNS
        && pattern.matcher(text).region(TEXT_COLUMNS, CARD_COLUMNS).matches();
  }
}
