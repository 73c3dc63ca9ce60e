package io.adamesh.deck;

import io.adamesh.deck.internal.Cards;
import io.adamesh.deck.internal.Place;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Writes the changes that commands have made back to the decks. Only the statements that differ are
 * written anew. All other lines stay as they are, and so do a file's encoding and line ends.
 */
public final class DeckWriter {
  /** Short of the columns where a card has its sequence number. */
  private static final int WIDTH = 68;

  private static final String INDENT = "     ";

  private final Deck files;
  private final Map<String, List<String>> linesByFile = new TreeMap<>();

  /** Of the files as they were, which holds for every line above the latest change. */
  private final Map<String, List<String>> textsByFile = new TreeMap<>();

  private DeckWriter(Deck files) {
    this.files = files;
  }

  /**
   * Saves a deck. Each file that changes is first copied to its name with {@code .bak} after it.
   *
   * @param read the files as they were last read or saved
   * @return the files as they are now
   * @throws IOException with a message for the operator
   */
  public static Deck save(Deck read, Deck running) throws IOException {
    DeckReport now = Deck.read(running.directory());
    if (!now.faults().isEmpty() || !DeckChanges.between(read, now.deck()).isEmpty()) {
      throw new IOException("the files differ from what the node has read; RELOAD them first");
    }
    Map<String, String> texts = new DeckWriter(now.deck()).textsFor(running);
    DeckReport saved = Deck.read(running.directory(), texts);
    List<?> wrong =
        saved.faults().isEmpty() ? DeckChanges.between(running, saved.deck()) : saved.faults();
    if (!wrong.isEmpty()) {
      throw new IOException("the files would not read back as they should: " + wrong.get(0));
    }
    Map<Path, String> byPath = new LinkedHashMap<>();
    texts.forEach((name, text) -> byPath.put(running.directory().resolve(name), text));
    TextFile.replaceAll(byPath);
    return saved.deck();
  }

  private Map<String, String> textsFor(Deck running) throws IOException {
    Map<String, Statement> written = DeckChanges.byPart(files);
    Map<String, Statement> current = DeckChanges.byPart(running);
    // From the end, so that the lines before keep their numbers.
    for (Statement was : sortedFromTheEnd(written.values())) {
      Statement now = current.getOrDefault(was.part(), was);
      List<Statement> defined =
          was.head().kind() == null ? List.of() : definedUnder(running, was, written.keySet());
      if (!now.saysTheSameAs(was) || !defined.isEmpty()) {
        rewrite(was, now, defined);
      }
    }
    Map<String, String> texts = new LinkedHashMap<>();
    linesByFile.forEach((name, lines) -> texts.put(name, String.join("\n", lines)));
    return texts;
  }

  /**
   * New links go after the last that their driver has, since their order decides who gets a host.
   */
  private List<Statement> definedUnder(Deck running, Statement place, Set<String> written) {
    return files.drivers().stream()
        .filter(
            driver -> {
              List<Statement> links = files.links(driver);
              return place.equals(links.isEmpty() ? driver : links.get(links.size() - 1));
            })
        .flatMap(driver -> running.links(driver).stream())
        .filter(link -> !written.contains(link.part()))
        .toList();
  }

  private void rewrite(Statement was, Statement now, List<Statement> following) throws IOException {
    Place place = was.head().place();
    List<String> lines = linesOf(place.file());
    int first = place.line() - 1;
    List<String> texts =
        textsByFile.computeIfAbsent(place.file(), name -> Cards.textsOf(String.join("\n", lines)));
    int last = first;
    while (texts.get(last).isEmpty() || Cards.isContinued(texts.get(last))) {
      last++;
    }
    lines.addAll(last + 1, following.stream().flatMap(link -> cardsOf(link).stream()).toList());
    if (!now.saysTheSameAs(was)) {
      for (int at = last; at >= first; at--) {
        if (!texts.get(at).isEmpty()) {
          lines.remove(at);
        }
      }
      lines.addAll(first, cardsOf(now));
    }
  }

  private List<String> linesOf(String name) throws IOException {
    List<String> lines = linesByFile.get(name);
    if (lines == null) {
      lines =
          new ArrayList<>(List.of(TextFile.read(files.directory().resolve(name)).split("\n", -1)));
      linesByFile.put(name, lines);
    }
    return lines;
  }

  private static List<Statement> sortedFromTheEnd(Collection<Statement> statements) {
    return statements.stream()
        .sorted(Comparator.comparingInt((Statement each) -> each.head().place().line()).reversed())
        .toList();
  }

  private static List<String> cardsOf(Statement statement) {
    List<String> cards = new ArrayList<>();
    StringBuilder card = new StringBuilder(beginningOf(statement));
    String separator = " ";
    for (Parameter<?> parameter : statement.head().table().all()) {
      Statement.Given given = statement.given().get(parameter);
      if (given != null) {
        String item = parameter + "=" + given.text();
        if (card.length() + item.length() >= WIDTH) {
          cards.add(card + separator.strip() + " -");
          card = new StringBuilder(INDENT);
        } else {
          card.append(separator);
        }
        card.append(item);
        separator = ",";
      }
    }
    // A value may end in a dash, which would continue the statement.
    cards.add(card.toString().endsWith("-") ? card + "," : card.toString());
    return cards;
  }

  private static String beginningOf(Statement statement) {
    return statement.head().table().equals(DriverParameters.TABLE)
        ? "DRIVER " + statement.kind()
        : (statement.part() + " " + statement.driverName()).strip();
  }
}
