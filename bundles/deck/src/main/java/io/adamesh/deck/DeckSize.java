package io.adamesh.deck;

import io.adamesh.api.Heap;
import io.adamesh.deck.internal.Findings;
import io.adamesh.deck.internal.Item;
import io.adamesh.deck.internal.Place;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** Bounds all decks and mapping files together, so that a RELOAD fits in a heap of 256 MiB. */
final class DeckSize {
  private static final int MOST_STATEMENTS = 50_000;
  private static final int MOST_CHARACTERS = 4_000_000;

  /** Each of these becomes something that runs, with its counters and most with an MBean. */
  private static final Map<String, Integer> LIVE =
      Map.of("DRIVER", 1, "LINK", 2, "DATABASE", 1, "FILE", 1);

  private static final int MOST_LIVE = 12_000;

  /** Each has threads and a store. */
  private static final int MOST_EMBEDDED = 500;

  /** A RELOAD that changes each FDT has all of them in memory several times. */
  private static final int MOST_DEFINITIONS = Heap.count(60, 1000);

  /** What a file takes beside its fields, counted in definitions. */
  private static final int FILE_ITSELF = 8;

  private final Findings findings;
  private long statements;
  private long characters;
  private long live;
  private long definitions;
  private boolean exceeded;

  DeckSize(Findings findings) {
    this.findings = findings;
  }

  /** Passes statements on for as long as there is room. */
  Consumer<List<Item>> before(Consumer<List<Item>> reader) {
    return items -> {
      statements++;
      live += LIVE.getOrDefault(items.get(0).word(), 0);
      for (Item item : items) {
        characters += item.word().length() + (item.value() == null ? 0 : item.value().length());
      }
      if (fitsUpTo(items.get(0).place())) {
        reader.accept(items);
      }
    };
  }

  /** Whether there is room for a mapping file, of which each entry counts as a statement. */
  boolean admitsMapping(String file, String text) {
    statements += text.lines().filter(line -> line.contains("=")).count();
    return fitsUpTo(new Place(file, 0));
  }

  /** Counts the databases of the mapping files, and then the embedded ones of the whole deck. */
  void check(List<Statement> mapped, Deck deck) {
    for (Statement database : mapped) {
      live++;
      fitsUpTo(database.head().place());
    }
    deck.databases().stream()
        .filter(DatabaseParameters::isEmbedded)
        .skip(MOST_EMBEDDED)
        .findFirst()
        .ifPresent(first -> refuse(first.head().place(), MOST_EMBEDDED, "embedded databases"));
  }

  /** Each file has a copy of its FDT, even if others name the same one. */
  void countFile(Place place, int ownDefinitions) {
    definitions += ownDefinitions + FILE_ITSELF;
    if (definitions > MOST_DEFINITIONS) {
      refuse(
          place,
          MOST_DEFINITIONS,
          "field definitions with this JAVA_MAX_MEM, where each FILE counts "
              + FILE_ITSELF
              + " more than its FDT has");
    }
  }

  boolean isExceeded() {
    return exceeded;
  }

  private boolean fitsUpTo(Place place) {
    if (statements > MOST_STATEMENTS) {
      refuse(place, MOST_STATEMENTS, "statements");
    } else if (live > MOST_LIVE) {
      refuse(
          place,
          MOST_LIVE,
          "DRIVER, LINK, DATABASE and FILE statements, where a LINK counts twice");
    } else if (characters > MOST_CHARACTERS) {
      refuse(place, MOST_CHARACTERS, "characters in its statements");
    }
    return !exceeded;
  }

  private void refuse(Place place, int most, String what) {
    if (!exceeded) {
      exceeded = true;
      findings.fault(
          place, String.format(Locale.ROOT, "a configuration has at most %,d %s", most, what));
    }
  }
}
