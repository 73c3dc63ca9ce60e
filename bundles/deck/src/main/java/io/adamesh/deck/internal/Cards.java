package io.adamesh.deck.internal;

import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Joins the lines of a deck into statements, without comments, JCL and sequence numbers. */
public final class Cards {
  private static final int TEXT_COLUMNS = 72;
  private static final int CARD_COLUMNS = 80;
  private static final int MAX_STATEMENT_LENGTH = 4000;
  private static final Pattern SEQUENCE_NUMBER = Pattern.compile("[A-Za-z@#$\\d]{4}\\d{4}");
  private static final Pattern IGNORED = Pattern.compile("[*#]|//|/\\*|/&");

  private final Findings findings;
  private final Consumer<List<Item>> statements;
  private final StringBuilder text = new StringBuilder();
  private final TreeMap<Integer, Place> placeByOffset = new TreeMap<>();

  private Cards(Findings findings, Consumer<List<Item>> statements) {
    this.findings = findings;
    this.statements = statements;
  }

  /** Hands over the items of each statement in a file, in order. No statement is empty. */
  public static void read(
      String file, String content, Findings findings, Consumer<List<Item>> statements) {
    Cards cards = new Cards(findings, statements);
    boolean numbered = content.lines().anyMatch(Cards::isPlainlyNumbered);
    AtomicInteger number = new AtomicInteger();
    content
        .lines()
        .forEachOrdered(
            line -> {
              Place place = new Place(file, number.incrementAndGet());
              cards.add(place, withoutNumber(line, numbered));
            });
    if (!cards.placeByOffset.isEmpty()) {
      findings.fault(
          cards.placeByOffset.lastEntry().getValue(),
          "the line ends in a dash, but no line follows to continue it");
      cards.finish();
    }
  }

  /** The index after the last line of the statement that begins at an index. */
  public static int endOfStatement(List<String> lines, int first) {
    boolean numbered = lines.stream().anyMatch(Cards::isPlainlyNumbered);
    for (int at = first; at < lines.size(); at++) {
      String card = withoutNumber(lines.get(at), numbered);
      if (!isPassedOver(card, at > first) && !textOf(card).endsWith("-")) {
        return at + 1;
      }
    }
    return lines.size();
  }

  /** Whether a line is empty, a comment or JCL, between statements or while one is continued. */
  public static boolean isPassedOver(String card, boolean continuing) {
    String line = textOf(card);
    // A path that begins a continuation line is no JCL, and a blank in column 1 shows that.
    boolean indentedValue = continuing && line.startsWith("/") && !card.startsWith("/");
    return line.isEmpty() || (IGNORED.matcher(line).lookingAt() && !indentedValue);
  }

  private static String withoutNumber(String line, boolean numbered) {
    return numbered && endsLikeSequenceNumber(line) ? line.substring(0, TEXT_COLUMNS) : line;
  }

  private static String textOf(String card) {
    return card.replace('\u00A0', ' ').strip();
  }

  private void add(Place place, String card) {
    if (isPassedOver(card, !placeByOffset.isEmpty())) {
      return;
    }
    String line = textOf(card);
    boolean continued = line.endsWith("-");
    if (text.length() <= MAX_STATEMENT_LENGTH) {
      placeByOffset.put(text.length(), place);
      text.append(line, 0, line.length() - (continued ? 1 : 0)).append(' ');
    }
    if (!continued) {
      finish();
    }
  }

  private void finish() {
    if (text.length() > MAX_STATEMENT_LENGTH) {
      findings.fault(
          placeByOffset.firstEntry().getValue(),
          "NET0001 the statement is longer than " + MAX_STATEMENT_LENGTH + " characters");
    } else {
      List<Item> items =
          Tokenizer.split(text.toString(), at -> placeByOffset.floorEntry(at).getValue());
      if (!items.isEmpty()) {
        statements.accept(items);
      }
    }
    text.setLength(0);
    placeByOffset.clear();
  }

  /**
   * A long line may end in digits by chance. So columns 73 to 80 are dropped only in a file where
   * some line has them apart from its text.
   */
  private static boolean isPlainlyNumbered(String line) {
    return endsLikeSequenceNumber(line)
        && (line.charAt(TEXT_COLUMNS - 1) == ' ' || line.startsWith(" -", TEXT_COLUMNS - 2));
  }

  private static boolean endsLikeSequenceNumber(String line) {
    return line.stripTrailing().length() == CARD_COLUMNS
        && SEQUENCE_NUMBER.matcher(line).region(TEXT_COLUMNS, CARD_COLUMNS).matches();
  }
}
