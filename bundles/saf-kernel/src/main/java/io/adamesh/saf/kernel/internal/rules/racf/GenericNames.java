package io.adamesh.saf.kernel.internal.rules.racf;

import io.adamesh.saf.kernel.internal.rules.match.Wildcard;
import io.adamesh.saf.kernel.internal.rules.text.Rejection;

/** Turns the names of generic profiles into masks. They match a name with a period added. */
final class GenericNames {
  private static final int MAX_VARIABLE_LENGTH = 8;

  private GenericNames() {}

  static boolean looksGeneric(String name) {
    return name.indexOf('*') >= 0 || name.indexOf('%') >= 0 || name.indexOf('&') >= 0;
  }

  /** The variable that begins with the ampersand at an index. */
  static String variableAt(String text, int start) {
    int end = start + 1;
    while (end < text.length()
        && end - start < MAX_VARIABLE_LENGTH
        && ".*%&".indexOf(text.charAt(end)) < 0) {
      end++;
    }
    return text.substring(start, end);
  }

  /**
   * Codes a name, or rejects it as RACF would.
   *
   * @param enhanced whether a last asterisk stays within its qualifier, as for data sets under EGN
   */
  static String mask(String name, boolean enhanced) {
    if (name.indexOf("**") != name.lastIndexOf("**")) {
      throw Rejection.fault("the profile name " + name + " has ** more than once");
    }
    StringBuilder mask = new StringBuilder();
    String[] qualifiers = name.split("\\.", -1);
    for (int i = 0; i < qualifiers.length; i++) {
      String qualifier = qualifiers[i];
      boolean last = i == qualifiers.length - 1;
      int star = qualifier.indexOf('*');
      if (qualifier.equals("**")) {
        mask.append((last ? Wildcard.LAST_QUALIFIERS : Wildcard.QUALIFIERS).code());
      } else if (star < 0) {
        append(qualifier, mask).append('.');
      } else if (star < qualifier.length() - 1) {
        throw Rejection.fault(
            "in the profile name " + name + ", * must end a qualifier and ** must be a whole one");
      } else if (last && !enhanced) {
        append(qualifier.substring(0, star), mask).append(Wildcard.ANYTHING.code()).append('.');
      } else {
        append(qualifier.substring(0, star), mask)
            .append(Wildcard.REST_OF_QUALIFIER.code())
            .append('.');
      }
    }
    return mask.toString();
  }

  private static StringBuilder append(String text, StringBuilder mask) {
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c == '&') {
        String variable = variableAt(text, at);
        mask.append(Wildcard.variable(variable));
        at += variable.length();
      } else {
        mask.append(c == '%' ? Wildcard.ONE_IN_QUALIFIER.code() : c);
        at++;
      }
    }
    return mask;
  }
}
