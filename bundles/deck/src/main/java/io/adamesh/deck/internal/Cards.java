package io.adamesh.deck.internal;

import io.adamesh.fields.text.CardImages;
import io.adamesh.fields.text.JclFrame;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Joins the lines of a deck into statements, without comments, JCL and sequence numbers. */
public final class Cards {
  private static final int MAX_STATEMENT_LENGTH = 4000;
  private static final Pattern COMMENT = Pattern.compile("[*#;]");
  private static final Pattern INDENTED_JCL = Pattern.compile("/[/*&]");

  /** A value, which may hold anything, or else the mark that begins a remark. */
  private static final Pattern VALUE_OR_REMARK =
      Pattern.compile(
          "=\\s*+(?:(?:'[^']*+'){1,100}+|\"[^\"]*+\"|\\([^)]*+\\)?|[^\\s,]*+)"
              + "|(\\s(?:[*#;]++(?!\\S)|/\\*))");

  /** Taken for a remark, this would drop a parameter such as SAF=Y without a word. */
  private static final Pattern SEMICOLON_AND_PARAMETER = Pattern.compile("\\s;\\s++\\w++=");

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
    List<String> texts = textsOf(content);
    for (int at = 0; at < texts.size(); at++) {
      if (!texts.get(at).isEmpty()) {
        cards.add(new Place(file, at + 1), texts.get(at));
      }
    }
    if (!cards.placeByOffset.isEmpty()) {
      findings.fault(
          cards.placeByOffset.lastEntry().getValue(),
          "the line ends in a dash, but no line follows to continue it");
      cards.finish();
    }
  }

  /** What each line adds to a statement: nothing, if it is a comment or JCL. */
  public static List<String> textsOf(String content) {
    List<String> texts = new ArrayList<>();
    boolean continuing = false;
    for (String card : JclFrame.strip(CardImages.of(content))) {
      String line = card.strip();
      // A path that begins a continuation line is no JCL, and a blank in column 1 shows that.
      boolean passedOver =
          COMMENT.matcher(line).lookingAt()
              || (!continuing && INDENTED_JCL.matcher(line).lookingAt());
      String text = passedOver ? "" : withoutRemark(line);
      continuing = text.isEmpty() ? continuing : isContinued(text);
      texts.add(text);
    }
    return texts;
  }

  /** Whether the statement goes on after one of {@link #textsOf}. */
  public static boolean isContinued(String text) {
    return text.endsWith("-");
  }

  private static String withoutRemark(String line) {
    Matcher found = VALUE_OR_REMARK.matcher(line);
    while (line.length() <= MAX_STATEMENT_LENGTH && found.find()) {
      if (found.group(1) != null) {
        if (SEMICOLON_AND_PARAMETER
            .matcher(line)
            .region(found.start(), line.length())
            .lookingAt()) {
          return line;
        }
        return line.substring(0, found.start()).stripTrailing();
      }
    }
    return line;
  }

  private void add(Place place, String line) {
    boolean continued = isContinued(line);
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
}
