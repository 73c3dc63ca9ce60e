package io.adamesh.ues.internal.buffers;

import io.adamesh.ues.internal.values.Faults;
import java.util.List;
import java.util.Map;

/**
 * Converts the replies of LF in place, entry by entry, so that what a real server puts in them
 * beyond our own knowledge stays. A layout has a letter for each item: {@code t} for a character,
 * {@code b} for a byte that stays, and a digit for a number of so many bytes.
 */
final class FieldLists {
  private static final int EXTENDED_HEADER_BYTES = 16;
  private static final int SHORT_ENTRY_BYTES = 8;
  private static final int OLDEST_ENTRY_BYTES = 6;

  /** After the type, length and name: what comes once, and what then repeats. */
  private static final Map<Character, List<String>> EXTENDED =
      Map.of(
          'F', List.of("tbbbbbbb4", "b"),
          'S', List.of("tb2bb", "tt22"),
          'T', List.of("tb2bb", "tt22"),
          'P', List.of("tb2bbtt", "b"),
          'C', List.of("tb2tt2bb", "t"),
          'H', List.of("tb2bbbb", "t"),
          'R', List.of("4tttt", "b"));

  private static final Map<Character, String> SHORT =
      Map.of(
          'F',
          "tttbbbtb",
          'S',
          "tttbttbb",
          'T',
          "tttbttbb",
          'P',
          "tttbttbb",
          'C',
          "tttbbbtt",
          'H',
          "tttbbbtb");

  private final byte[] list;
  private final Pairing pairing;

  FieldLists(byte[] list, Pairing pairing) {
    this.list = list;
    this.pairing = pairing;
  }

  /** Converts the reply for a second option. */
  byte[] convert(char option) {
    switch (option) {
      case 'X', 'F' -> extended();
      case 'S' -> withDescriptors();
      default -> {
        for (int at = apply("4", 0, list.length); at < list.length; at += OLDEST_ENTRY_BYTES) {
          apply("bttbtb", at, list.length);
        }
      }
    }
    return list;
  }

  private void extended() {
    apply("4bb28", 0, list.length);
    for (int at = EXTENDED_HEADER_BYTES; at + 1 < list.length && list[at] != 0; ) {
      List<String> layout = EXTENDED.get(typeAt(at));
      int end = at + (list[at + 1] & 0xff);
      if (layout == null || end <= at || end > list.length) {
        throw Faults.opaque("the reply of LF has an unknown entry at offset " + at);
      }
      at = apply("tbtt" + layout.get(0), at, end);
      while (at < end) {
        at = apply(layout.get(1), at, end);
      }
    }
  }

  private void withDescriptors() {
    char type = ' ';
    for (int at = apply("22", 0, list.length); at < list.length; at += SHORT_ENTRY_BYTES) {
      boolean continues = list[at] == 0;
      type = continues ? type : typeAt(at);
      String layout = continues ? (type == 'H' ? "bbtttttt" : "bbbbttbb") : SHORT.get(type);
      if (layout == null) {
        throw Faults.opaque("the reply of LF has an unknown entry at offset " + at);
      }
      apply(layout, at, list.length);
    }
  }

  private char typeAt(int at) {
    return pairing.encoding.character(list[at]);
  }

  /** Returns where the layout ends, or {@code end} if it is cut short. */
  private int apply(String layout, int start, int end) {
    int at = start;
    for (int i = 0; i < layout.length(); i++) {
      char item = layout.charAt(i);
      int length = Character.isDigit(item) ? item - '0' : 1;
      if (at + length > end) {
        return end;
      }
      if (item == 't') {
        pairing.framingOut.text(list, at, 1);
      } else {
        pairing.framingOut.number(list, at, length);
      }
      at += length;
    }
    return at;
  }
}
