package io.adamesh.node.internal.core;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Changes a session's attributes. Each change gives a new map, so one look tells that there was
 * one.
 */
final class Attributes {
  private static final int MOST = 32;
  private static final int LONGEST = 256;

  private Attributes() {}

  static Map<String, String> with(Map<String, String> before, String name, @Nullable String value) {
    if (Objects.equals(before.get(name), value)) {
      return before;
    }
    Map<String, String> after = new HashMap<>(before);
    after.compute(name, (same, old) -> value);
    if (after.size() > MOST
        || name.length() > LONGEST
        || (value != null && value.length() > LONGEST)) {
      throw new IllegalArgumentException(
          "A session has at most "
              + MOST
              + " attributes, with names and values of "
              + LONGEST
              + " characters");
    }
    return Map.copyOf(after);
  }
}
