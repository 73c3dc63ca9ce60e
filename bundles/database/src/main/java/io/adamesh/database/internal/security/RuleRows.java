package io.adamesh.database.internal.security;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.adamesh.database.internal.store.Row;
import io.adamesh.database.internal.store.Span;
import io.adamesh.database.internal.store.StoreReader;
import io.adamesh.database.internal.store.WriteSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The security definitions as a store and a backup keep them: a line of text for each. They live
 * among the index keys, under the file number 0, which no file has.
 *
 * <pre>
 *   | 0: 2 | 4: 1 | line |
 *
 *   SALT                       salt           one for all passwords, since a call names no user
 *   PASSWORD hash              number
 *   FILE file                  access update
 *   FIELD file name            access update
 *   PERMIT number file         access update
 *   VALUE number file ACCESS   search values  or UPDATE; both buffers in hexadecimal
 *   CIPHER file                salt proof
 *   OWNER userId               owner
 * </pre>
 *
 * <p>A tab stands between the two columns.
 */
public final class RuleRows {
  public static final int MAX_ROWS = 20_000;

  /** Where they are in a store. */
  public static final Span<byte[]> SPAN = Span.keys(new byte[] {0, 0, 4}, new byte[] {0, 0, 5});

  private RuleRows() {}

  static NavigableMap<String, String> read(StoreReader store) {
    NavigableMap<String, String> rows = new TreeMap<>();
    for (Row<byte[]> row : store.keys(SPAN, MAX_ROWS).rows()) {
      String line = new String(row.key(), ISO_8859_1).substring(SPAN.low().length);
      rows.put(line.substring(0, line.indexOf('\t')), line.substring(line.indexOf('\t') + 1));
    }
    return rows;
  }

  static WriteSet difference(Map<String, String> before, Map<String, String> after) {
    WriteSet changes = new WriteSet();
    addMissing(before, after, changes.removedKeys);
    addMissing(after, before, changes.addedKeys);
    return changes;
  }

  /** The first column of a row. Numbers get leading zeros, so that they sort. */
  static String name(Object... words) {
    return Stream.of(words)
        .map(
            word ->
                word instanceof Integer number
                    ? String.format(Locale.ROOT, "%05d", number)
                    : word.toString())
        .collect(Collectors.joining(" "));
  }

  /** A view of the rows whose names start with some words. */
  static SortedMap<String, String> under(NavigableMap<String, String> rows, Object... words) {
    return rows.subMap(name(words) + " ", name(words) + "!");
  }

  /** A word of a column, counted from 0. */
  static String word(String column, int position) {
    return column.split(" ", -1)[position];
  }

  static int number(String column, int position) {
    return Integer.parseInt(word(column, position));
  }

  private static void addMissing(
      Map<String, String> from, Map<String, String> in, List<byte[]> keys) {
    String head = new String(SPAN.low(), ISO_8859_1);
    from.forEach(
        (name, value) -> {
          if (!value.equals(in.get(name))) {
            keys.add((head + name + '\t' + value).getBytes(ISO_8859_1));
          }
        });
  }
}
