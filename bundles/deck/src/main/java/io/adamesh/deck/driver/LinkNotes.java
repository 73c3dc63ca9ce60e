package io.adamesh.deck.driver;

import java.util.List;
import java.util.Map;

/**
 * What operators have ordered of one link, kept by the node so that it outlasts the driver's
 * bundle.
 */
final class LinkNotes {
  private final Map<String, String> notes;
  private final String key;

  /** What an operator last said about the link's connections. */
  enum Order {
    NONE,
    CONNECT,
    DISCONNECT,
    DISABLE,
    CLOSE
  }

  /**
   * All that is noted.
   *
   * @param alterations of a link that has no statement, as ALTER takes them
   */
  record Entry(Order order, boolean suspended, String alterations) {
    static final Entry NOTHING = new Entry(Order.NONE, false, "");
  }

  LinkNotes(DeckDriver<?> driver, String link, boolean defined) {
    notes = driver.host().node().notes();
    key = prefixOf(driver, defined) + link;
  }

  /** The links of a driver that were made on the fly, and have a note. */
  static List<String> madeOnTheFly(DeckDriver<?> driver) {
    String prefix = prefixOf(driver, /* defined= */ false);
    return driver.host().node().notes().keySet().stream()
        .filter(key -> key.startsWith(prefix))
        .map(key -> key.substring(prefix.length()))
        .toList();
  }

  private static String prefixOf(DeckDriver<?> driver, boolean defined) {
    return "DRIVER "
        + driver.name()
        + " "
        + driver.statement().kind()
        + (defined ? " LINK " : " GUEST ");
  }

  Entry read() {
    String note = notes.get(key);
    if (note == null) {
      return Entry.NOTHING;
    }
    String[] parts = note.split(" ", 3);
    return new Entry(Order.valueOf(parts[0]), Boolean.parseBoolean(parts[1]), parts[2]);
  }

  void write(Entry entry) {
    notes.compute(
        key,
        (same, old) ->
            entry.equals(Entry.NOTHING)
                ? null
                : entry.order() + " " + entry.suspended() + " " + entry.alterations());
  }
}
