package io.adamesh.deck;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The TRANSLATE and PARTITION statements of a deck, taken together. */
public final class VistaStatements {
  private static final Set<String> WORDS = Set.of("TRANSLATE", "PARTITION");

  private VistaStatements() {}

  /** All of them, in the deck's order. */
  public static List<Statement> in(Deck deck) {
    return deck.statements().stream()
        .filter(each -> WORDS.contains(each.head().table().statement()))
        .toList();
  }

  /** The IDs of the databases that they are for. */
  public static Set<Integer> sourceDatabases(Deck deck) {
    return in(deck).stream().map(Heads::dbidOf).collect(Collectors.toSet());
  }

  /** A text that is the same for two decks if their rules and the order of those are. */
  public static String written(Deck deck) {
    return in(deck).stream()
        .map(each -> each.part() + " " + each.written(each.head().table().all()))
        .collect(Collectors.joining("\n"));
  }
}
