package io.adamesh.avi.internal;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.Node;
import io.adamesh.avi.internal.partition.PartitionedFile;
import io.adamesh.deck.Deck;
import io.adamesh.deck.FileName;
import io.adamesh.deck.Translation;
import io.adamesh.deck.vista.Dealings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;

/** The rules of one deck. They never change, and any thread may use them. */
final class Generation {
  private static final int MOST_VIEWS = 1024;

  final Deck deck;
  final long number;

  final List<Translation> translations;
  final Map<FileName, PartitionedFile> partitioned;
  private final Map<Translation, LongAdder> calls = new HashMap<>();
  private final Map<String, View> views = new ConcurrentHashMap<>();

  Generation(Deck deck, long number, Node node) {
    this.deck = deck;
    this.number = number;
    translations = Translation.in(deck);
    partitioned = PartitionedFile.allIn(deck, node::targetInfo);
    translations.forEach(rule -> calls.put(rule, new LongAdder()));
  }

  /** The rules of a session whose control has this for PAGES. */
  View view(String pages) {
    View known = views.get(pages);
    if (known != null) {
      return known;
    }
    View made = new View(new Dealings.Pin(deck, number, pages), translations, partitioned, calls);
    if (views.size() < MOST_VIEWS) {
      views.put(pages, made);
    }
    return made;
  }

  long callsBy(Translation rule) {
    return requireNonNull(calls.get(rule)).sum();
  }
}
