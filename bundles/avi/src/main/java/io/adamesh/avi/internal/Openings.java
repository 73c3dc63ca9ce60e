package io.adamesh.avi.internal;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Message;
import io.adamesh.deck.FileName;
import io.adamesh.deck.saf.Demands;
import io.adamesh.deck.vista.Opening;
import io.adamesh.deck.vista.Source;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads, translates, joins and writes what OPs declare. */
final class Openings {
  static final int MOST_BYTES = 64 * 1024;

  private static final String ACCESS = "ACC";
  private static final String UPDATE = "UPD";
  private static final Map<String, Set<Integer>> PLAIN = Map.of(UPDATE, Set.of(Opening.ANY_FILE));
  private static final Pattern ITEM = Pattern.compile("\\G((?:[^,.']++|'[^']*+')*+)([,.])");
  private static final Pattern LIST = Pattern.compile("(ACC|UPD|EXU|EXF|UTI)(?: *= *(\\d{1,5}))?");
  private static final Pattern NUMBER = Pattern.compile("\\d{1,5}");
  private static final Charset EBCDIC = Charset.forName("IBM037");

  private Openings() {}

  /** What is no file list is kept as it stands, for the database to judge. */
  static Opening read(Message open) {
    byte[] bytes = open.bufferBytes(open.findBuffer('R', 0));
    String text =
        new String(bytes, 0, Math.min(bytes.length, MOST_BYTES), charsetOf(open.architecture()))
            .trim();
    List<String> settings = new ArrayList<>();
    Map<String, Set<Integer>> lists = new TreeMap<>();
    Set<Integer> listing = null;
    Matcher items = ITEM.matcher(text);
    int end = 0;
    boolean ended = text.isEmpty();
    while (!ended && items.find()) {
      String item = items.group(1).trim();
      Matcher list = LIST.matcher(item);
      if (list.matches() && (list.group(2) == null || isFile(list.group(2)))) {
        listing = lists.computeIfAbsent(list.group(1), any -> new TreeSet<>());
        listing.add(list.group(2) == null ? Opening.ANY_FILE : Integer.parseInt(list.group(2)));
      } else if (listing != null && isFile(item)) {
        listing.add(Integer.parseInt(item));
      } else if (!item.isEmpty()) {
        listing = null;
        settings.add(item);
      }
      end = items.end();
      ended = items.group(2).equals(".");
    }
    if (!ended) {
      settings.add(text.substring(end));
    }
    long userId = open.isBlank(Acbx.ADDITIONS_1, 0) ? 0 : open.get(Acbx.ADDITIONS_1);
    return new Opening(
        Requests.controlOf(open), userId, open.option(1) == 'R', List.copyOf(settings), lists);
  }

  /** The record buffer. */
  static byte[] itemsOf(Opening opening, Architecture architecture) {
    List<String> items = new ArrayList<>();
    opening
        .lists()
        .forEach(
            (keyword, files) -> {
              if (files.contains(Opening.ANY_FILE)) {
                items.add(keyword);
              }
              List<String> numbers =
                  files.stream()
                      .filter(file -> file != Opening.ANY_FILE)
                      .map(String::valueOf)
                      .toList();
              if (!numbers.isEmpty()) {
                items.add(keyword + "=" + String.join(",", numbers));
              }
            });
    items.addAll(opening.settings());
    return (String.join(",", items) + ".").getBytes(charsetOf(architecture));
  }

  /** What a source's OP asks of one target. */
  static Opening at(int target, Source source, View view) {
    Opening opening = source.opening;
    Map<String, Set<Integer>> lists = new TreeMap<>();
    opening
        .lists()
        .forEach(
            (keyword, files) -> {
              for (int file : files) {
                List<FileName> real =
                    file == Opening.ANY_FILE
                        ? List.of(new FileName(target, file))
                        : view.routeOf(new FileName(source.id, file)).files();
                real.stream()
                    .filter(name -> name.database() == target)
                    .forEach(
                        name ->
                            lists
                                .computeIfAbsent(keyword, any -> new TreeSet<>())
                                .add(name.file()));
              }
            });
    boolean listsNone = lists.isEmpty() && !opening.lists().isEmpty();
    if (listsNone) {
      lists.put(
          opening.lists().keySet().equals(Set.of(ACCESS)) ? ACCESS : UPDATE,
          Set.of(Opening.ANY_FILE));
    }
    return new Opening(
        opening.control(),
        opening.userId(),
        opening.restricted() && !listsNone,
        opening.settings(),
        lists);
  }

  /** One OP that serves two sources. Their settings and user IDs must not differ. */
  static Opening joined(Opening one, Opening other) {
    Map<String, Set<Integer>> lists = new TreeMap<>();
    for (Opening each : List.of(one, other)) {
      listsOf(each)
          .forEach(
              (keyword, files) ->
                  lists.computeIfAbsent(keyword, any -> new TreeSet<>()).addAll(files));
    }
    Opening leading = !one.isGiven() || (one.userId() == 0 && other.userId() != 0) ? other : one;
    return new Opening(
        leading.control(),
        leading.userId(),
        one.restricted() && other.restricted(),
        leading.settings(),
        lists);
  }

  /** Whether a target that has had one OP serves a source that wants another. */
  static boolean suits(Opening inForce, Opening wanted) {
    return (wanted.userId() == 0 || wanted.userId() == inForce.userId())
        && haveSameSettings(inForce, wanted)
        && (wanted.restricted() || !inForce.restricted())
        && listsOf(wanted).entrySet().stream()
            .allMatch(
                list ->
                    list.getValue().stream()
                        .allMatch(file -> permits(inForce, list.getKey(), file)));
  }

  static boolean haveSameSettings(Opening one, Opening other) {
    return Set.copyOf(one.settings()).equals(Set.copyOf(other.settings()));
  }

  /** Whether an OP lets its user call a file at all. */
  static boolean admits(Opening opening, int file) {
    return permits(opening, ACCESS, file);
  }

  static boolean isExclusive(String keyword) {
    return !keyword.equals(ACCESS) && !keyword.equals(UPDATE);
  }

  private static boolean permits(Opening opening, String use, int file) {
    boolean needsListing = opening.restricted() || isExclusive(use);
    return listsOf(opening).entrySet().stream()
        .filter(
            list ->
                isExclusive(use)
                    ? list.getKey().equals(use)
                    : use.equals(ACCESS) || !list.getKey().equals(ACCESS))
        .anyMatch(
            list ->
                !needsListing
                    || list.getValue().contains(file)
                    || list.getValue().contains(Opening.ANY_FILE));
  }

  private static Map<String, Set<Integer>> listsOf(Opening opening) {
    return opening.lists().isEmpty() ? PLAIN : opening.lists();
  }

  private static boolean isFile(String text) {
    return NUMBER.matcher(text).matches()
        && Integer.parseInt(text) >= 1
        && Integer.parseInt(text) <= Demands.LAST_FILE;
  }

  private static Charset charsetOf(Architecture architecture) {
    return architecture.ebcdic() ? EBCDIC : StandardCharsets.ISO_8859_1;
  }
}
