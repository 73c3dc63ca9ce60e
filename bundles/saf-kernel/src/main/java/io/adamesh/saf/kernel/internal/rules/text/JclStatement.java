package io.adamesh.saf.kernel.internal.rules.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A JCL statement with its continuation lines.
 *
 * @param parameters by keyword; a positional one has an empty value
 * @param next the index of the line after it
 */
record JclStatement(String name, String operation, Map<String, String> parameters, int next) {
  private static final Pattern HEAD =
      Pattern.compile("//(\\S*+)\\s*+(\\S*+)\\s*+(.*)", Pattern.DOTALL);

  static JclStatement at(List<Line> lines, int index, Symbols symbols) {
    Matcher head = HEAD.matcher(lines.get(index).text());
    if (!head.matches()) {
      throw new IllegalArgumentException("a JCL statement begins with //");
    }
    List<String> items = new ArrayList<>();
    boolean continued = addItems(head.group(3), items);
    int next = index + 1;
    while (continued && next < lines.size()) {
      String text = lines.get(next).text();
      if (text.startsWith("// ")) {
        continued = addItems(text.substring(2).strip(), items);
      } else if (!text.startsWith("//*")) {
        break;
      }
      next++;
    }
    Map<String, String> parameters = new LinkedHashMap<>();
    for (String item : items) {
      int equals = item.indexOf('=');
      String key = symbols.fill(equals < 0 ? item : item.substring(0, equals));
      parameters.put(
          key.toUpperCase(Locale.ROOT), equals < 0 ? "" : unquoted(item.substring(equals + 1)));
    }
    return new JclStatement(
        head.group(1).toUpperCase(Locale.ROOT),
        head.group(2).toUpperCase(Locale.ROOT),
        parameters,
        next);
  }

  /** A parameter's value with its symbols filled in, or else empty. */
  String value(String keyword, Symbols symbols) {
    return symbols.fill(parameters.getOrDefault(keyword, ""));
  }

  /** Reads up to the blank before the remark, and says whether a comma asks for another line. */
  private static boolean addItems(String field, List<String> items) {
    boolean quoted = false;
    int depth = 0;
    int start = 0;
    int at = 0;
    for (; at < field.length() && (quoted || !Character.isWhitespace(field.charAt(at))); at++) {
      char c = field.charAt(at);
      if (c == '\'') {
        quoted = !quoted;
      } else if (!quoted && (c == '(' || c == ')')) {
        depth += c == '(' ? 1 : -1;
      } else if (!quoted && c == ',' && depth <= 0) {
        items.add(field.substring(start, at));
        start = at + 1;
      }
    }
    if (start < at) {
      items.add(field.substring(start, at));
    }
    return at > 0 && field.charAt(at - 1) == ',';
  }

  private static String unquoted(String value) {
    boolean quoted = value.length() > 1 && value.startsWith("'") && value.endsWith("'");
    return quoted ? value.substring(1, value.length() - 1).replace("''", "'") : value;
  }
}
