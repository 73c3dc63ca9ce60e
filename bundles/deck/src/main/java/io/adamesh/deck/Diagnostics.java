package io.adamesh.deck;

import io.adamesh.deck.internal.Values;
import io.adamesh.fields.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** The types of the NODE parameters that steer logs, traces and snaps. A slip gives the default. */
final class Diagnostics {
  private static final Pattern MESSAGE_ID = Pattern.compile("[A-Z][A-Z0-9]{3,8}");
  private static final Pattern AREA = Pattern.compile("[A-Z0-9@#$_.-]{1,8}");
  private static final int MOST_SNAP_MESSAGES = 4;
  private static final List<String> DUMP_AREAS =
      List.of("ALL", "NONE", "BLOCKS", "TRACETAB", "BUFFERS", "LINKAREA", "FORMAT");

  private Diagnostics() {}

  static ValueType<String> choice(String... choices) {
    return ValueType.textual(
        String.join(", ", choices), text -> oneOf(Values.single(text), List.of(choices)));
  }

  /** One letter, or a blank in quotes. */
  static ValueType<String> messageForm() {
    return ValueType.textual(
        "L, N, M, I, J",
        text ->
            Values.single(text).isBlank()
                ? "L"
                : oneOf(Values.single(text), List.of("L", "N", "M", "I", "J")));
  }

  /** ALL and NONE each undo what stands before them. */
  static ValueType<List<String>> dumpAreas() {
    return list(
        "a list of " + String.join(", ", DUMP_AREAS),
        "NONE",
        members -> {
          List<String> areas = new ArrayList<>();
          for (String member : members) {
            String area = oneOf(member, DUMP_AREAS);
            if (area.equals("ALL") || area.equals("NONE") || areas.contains("ALL")) {
              areas.clear();
            }
            if (!area.equals("NONE")) {
              areas.add(area);
            }
          }
          return areas;
        });
  }

  static ValueType<List<String>> messageIds() {
    return list(
        "OFF, or a list of up to " + MOST_SNAP_MESSAGES + " message IDs",
        "OFF",
        members -> {
          if (members.size() > MOST_SNAP_MESSAGES
              || !members.stream()
                  .allMatch(id -> id.equals("OFF") || MESSAGE_ID.matcher(id).matches())) {
            throw new BadValue.Tolerated("is not OFF, or up to 4 message IDs such as NET0108");
          }
          return members.stream().filter(id -> !id.equals("OFF")).toList();
        });
  }

  /** Areas or drivers. ON and YES stand for ALL, and OFF, NO and NONE for nothing. */
  static ValueType<List<String>> traceAreas() {
    return list(
        "OFF, ALL, or a list of areas and drivers",
        "OFF",
        members -> {
          if (!members.stream().allMatch(AREA.asMatchPredicate())) {
            throw new BadValue.Tolerated("is not an area or a driver, or a list of them");
          }
          return members.stream()
              .filter(area -> !List.of("OFF", "NO", "N", "NONE").contains(area))
              .map(area -> List.of("ON", "YES", "Y").contains(area) ? "ALL" : area)
              .toList();
        });
  }

  private static ValueType<List<String>> list(
      String values, String empty, UnaryOperator<List<String>> check) {
    return new ValueType<>(
        values,
        String.class,
        (text, directory) ->
            check.apply(Values.members(text.toUpperCase(Locale.ROOT))).stream().distinct().toList(),
        members ->
            switch (members.size()) {
              case 0 -> empty;
              case 1 -> members.get(0);
              default -> "(" + String.join(",", members) + ")";
            });
  }

  private static String oneOf(String text, List<String> choices) {
    String word = text.toUpperCase(Locale.ROOT);
    if (!choices.contains(word)) {
      throw new BadValue.Tolerated(
          "is none of " + String.join(", ", choices) + Spelling.hint(word, choices));
    }
    return word;
  }
}
