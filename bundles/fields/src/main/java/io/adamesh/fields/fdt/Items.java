package io.adamesh.fields.fdt;

import io.adamesh.fields.text.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The words of a definition. */
final class Items {
  private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9]");
  private static final Pattern EDIT_MASK = Pattern.compile("E[0-9]");
  private static final Pattern NUMBER = Pattern.compile("[0-9]{1,9}");
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");
  private static final int MAX_SHOWN = 40;

  private Items() {}

  static List<String> split(String text) {
    return Arrays.stream(text.split(",", -1)).map(String::strip).toList();
  }

  static String name(String item) {
    DefinitionFault.require(
        NAME.matcher(item).matches(),
        shown(item) + " is not a name: expected a letter, then a letter or digit");
    DefinitionFault.require(!EDIT_MASK.matcher(item).matches(), "the names E0 to E9 are reserved");
    return item;
  }

  static boolean isNumber(String item) {
    return NUMBER.matcher(item).matches();
  }

  static int number(String item, String what, int min, int max) {
    int value = isNumber(item) ? Integer.parseInt(item) : -1;
    DefinitionFault.require(
        value >= min && value <= max,
        what + " must be " + min + " to " + max + ", not " + shown(item));
    return value;
  }

  static <E extends Enum<E>> E oneOf(Class<E> type, String item, String what) {
    for (E constant : type.getEnumConstants()) {
      if (constant.name().equalsIgnoreCase(item)) {
        return constant;
      }
    }
    throw unknown(what, item, Arrays.stream(type.getEnumConstants()).map(Enum::name).toList());
  }

  static DefinitionFault unknown(String what, String item, List<String> known) {
    String hint = Spelling.hint(item, known);
    return new DefinitionFault(
        "unknown %s %s%s"
            .formatted(
                what,
                shown(item),
                hint.isEmpty() ? "; there are " + String.join(", ", known) : hint));
  }

  static String upper(String item) {
    return item.toUpperCase(Locale.ROOT);
  }

  /** Quotes the user's text for a message: short, and free of control characters. */
  static String shown(String item) {
    String start = item.length() > MAX_SHOWN ? item.substring(0, MAX_SHOWN) + "..." : item;
    return "'" + CONTROL.matcher(start).replaceAll("?") + "'";
  }
}
