package io.adamesh.saf.kernel.internal.rules.acf2;

import io.adamesh.saf.kernel.internal.rules.match.Wildcard;

/** ACF2's ways of masking a name. */
final class Masks {
  private Masks() {}

  /** In a key an asterisk is one character, or none at the end, and a dash is itself. */
  static String ofKey(String key) {
    int end = key.length();
    while (end > 0 && key.charAt(end - 1) == '*') {
      end--;
    }
    return key.substring(0, end).replace('*', Wildcard.ONE.code())
        + String.valueOf(Wildcard.ONE_OR_END.code()).repeat(key.length() - end);
  }

  /** An entry's mask matches the qualifiers after the key, each with a period added. */
  static String ofEntry(String text) {
    if (text.isEmpty()) {
      return "";
    }
    StringBuilder mask = new StringBuilder();
    String[] qualifiers = text.split("\\.", -1);
    for (int i = 0; i < qualifiers.length; i++) {
      String qualifier = qualifiers[i].replace('*', Wildcard.ONE_OR_END_OF_QUALIFIER.code());
      if (qualifier.equals("-")) {
        mask.append(
            (i == qualifiers.length - 1 ? Wildcard.LAST_QUALIFIERS : Wildcard.QUALIFIERS).code());
      } else {
        mask.append(dashAs(Wildcard.REST_OF_QUALIFIER, qualifier)).append('.');
      }
    }
    return mask.toString();
  }

  /** A logonid or role, where a last dash is any rest. */
  static String ofId(String text) {
    return dashAs(Wildcard.ANYTHING, text.replace('*', Wildcard.ONE_OR_END.code()));
  }

  /** A UID mask is a prefix, with or without its dash. */
  static String ofUid(String text) {
    return ofId(text.endsWith("-") ? text : text + "-");
  }

  /** Matches what {@link #ofId} or {@link #ofUid} gave. */
  static boolean fits(String mask, String id) {
    for (int at = 0; at < mask.length(); at++) {
      char c = mask.charAt(at);
      if (c == Wildcard.ANYTHING.code()) {
        return true;
      }
      if (c != Wildcard.ONE_OR_END.code() && c != (at < id.length() ? id.charAt(at) : ' ')) {
        return false;
      }
    }
    return id.length() <= mask.length();
  }

  private static String dashAs(Wildcard wildcard, String text) {
    return text.endsWith("-") ? text.substring(0, text.length() - 1) + wildcard.code() : text;
  }
}
