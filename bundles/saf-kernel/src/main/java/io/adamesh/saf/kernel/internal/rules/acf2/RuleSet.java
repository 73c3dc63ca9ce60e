package io.adamesh.saf.kernel.internal.rules.acf2;

import io.adamesh.saf.kernel.internal.rules.match.MaskIndex;
import io.adamesh.saf.kernel.internal.rules.text.Place;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The entries under one key. */
final class RuleSet {
  final String key;
  final Place place;
  String type;
  String prefix = "";
  String userData = "";
  boolean sorted = true;

  private final Map<String, List<Entry>> byMask = new HashMap<>(2);
  private @Nullable MaskIndex<List<Entry>> index;

  RuleSet(String key, String type, Place place) {
    this.key = key;
    this.type = type;
    this.place = place;
  }

  void add(Entry entry) {
    byMask.computeIfAbsent(Masks.ofEntry(entry.mask()), mask -> new ArrayList<>(1)).add(entry);
  }

  /** Removes the entries that compete with one, and says whether there were any. */
  boolean remove(Entry entry) {
    List<Entry> entries = byMask.get(Masks.ofEntry(entry.mask()));
    return entries != null && entries.removeIf(entry::competesWith);
  }

  Stream<Entry> entries() {
    return byMask.values().stream().flatMap(List::stream);
  }

  /** Ends all changes. Of two entries that compete, the stricter comes first. */
  void seal() {
    byMask
        .values()
        .forEach(
            entries ->
                entries.sort(Entry.ORDER.thenComparing(Entry::verdict, Comparator.reverseOrder())));
    index = new MaskIndex<>(byMask);
  }

  /** The entries for what follows the key in a name, in the order in which they are tried. */
  Stream<Entry> entriesFor(String rest) {
    Stream<Entry> entries =
        Objects.requireNonNull(index).find(rest.isEmpty() ? "" : rest + ".").stream()
            .flatMap(List::stream);
    return sorted
        ? entries
        : entries.sorted(Comparator.comparingInt(entry -> entry.place().line()));
  }

  String words() {
    return "$KEY(" + key + ") TYPE(" + type + ")";
  }
}
