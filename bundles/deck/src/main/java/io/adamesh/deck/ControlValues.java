package io.adamesh.deck;

import io.adamesh.deck.internal.Values;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** The types of the CONTROL parameters that are lists. */
final class ControlValues {
  private static final int MOST_NAMES = 256;
  private static final int LONGEST_DELAY_SECONDS = 86_400;
  private static final RetryRule NO_RETRY =
      new RetryRule(new ResponsePattern(0, 0, 0, 0), 0, Duration.ZERO, /* announced= */ false);

  private ControlValues() {}

  static ValueType<RetryRule> retry() {
    return ValueType.textual(
        "(response,subcode,times,seconds,dbid,file,message)",
        text -> {
          List<String> members = Values.members(text.toUpperCase(Locale.ROOT));
          if (members.size() == 1 && List.of("N", "NO", "OFF", "NONE").contains(members.get(0))) {
            return NO_RETRY;
          }
          if (members.size() < 4 || members.size() > 7) {
            throw new BadValue(
                "is not (response,subcode,times,seconds), which dbid,file,message may follow");
          }
          return new RetryRule(
              new ResponsePattern(
                  number(members, 0, "response", 1, Numbers.MAX_ID),
                  number(members, 1, "subcode", 0, Numbers.MAX_ID),
                  number(members, 4, "dbid", 0, Numbers.MAX_ID),
                  number(members, 5, "file", 0, Numbers.MAX_ID)),
              number(members, 2, "count", 0, Integer.MAX_VALUE),
              Duration.ofSeconds(number(members, 3, "delay", 0, LONGEST_DELAY_SECONDS)),
              members.size() < 7
                  || member(Words.securitySwitch(), members.get(6), "message switch"));
        });
  }

  static ValueType<ResponsePattern> responses() {
    return ValueType.textual(
        "ANY, or (response,subcode,dbid,file)",
        text -> {
          List<String> members =
              Values.members(text).stream()
                  .map(each -> each.equalsIgnoreCase("ANY") ? "0" : each)
                  .toList();
          if (members.size() > 4) {
            throw new BadValue("is not ANY or (response,subcode,dbid,file)");
          }
          return new ResponsePattern(
              number(members, 0, "response", 0, Numbers.MAX_ID),
              number(members, 1, "subcode", 0, Numbers.MAX_ID),
              number(members, 2, "dbid", 0, Numbers.MAX_ID),
              number(members, 3, "file", 0, Numbers.MAX_ID));
        });
  }

  static ValueType<List<String>> names() {
    return names(MOST_NAMES);
  }

  static ValueType<List<String>> names(int most) {
    return ValueType.textual(
        "a list of up to " + most + " names",
        text -> {
          List<String> names = Values.members(text.toUpperCase(Locale.ROOT));
          if (names.size() > most || !names.stream().allMatch(ControlName::isJob)) {
            throw new BadValue("is not a list of up to " + most + " names without wildcards");
          }
          return names.stream().distinct().toList();
        });
  }

  private static int number(List<String> members, int index, String what, int least, int most) {
    boolean omitted = index >= members.size() || members.get(index).isEmpty();
    return member(Numbers.exact(least, most), omitted ? "0" : members.get(index), what);
  }

  private static <T> T member(ValueType<T> type, String text, String what) {
    try {
      return type.parser().apply(text, Path.of(""));
    } catch (BadValue bad) {
      throw new BadValue("has a " + what + " that " + bad.getMessage());
    }
  }
}
