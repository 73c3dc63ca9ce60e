package io.adamesh.database.internal.security;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Checks the {@link RuleRows} of a backup. A database cannot serve with one that it does not
 * understand, so that must show before a restore has replaced anything.
 */
public final class SavedRules {
  private static final String NUMBER = "\\d{1,9}";
  private static final String HEX = "(?:[0-9a-f]{2})*+";
  private static final String SALT = "(?!0+:)\\d{1,7}:" + HEX;
  private static final String LEVELS = "\t" + NUMBER + " " + NUMBER;
  private static final Pattern ROW =
      Pattern.compile(
          Pattern.quote(new String(RuleRows.SPAN.low(), ISO_8859_1))
              + "(?:"
              + String.join(
                  "|",
                  "SALT\t" + SALT,
                  "PASSWORD " + HEX + "\t" + NUMBER,
                  "FILE " + NUMBER + LEVELS,
                  "FIELD " + NUMBER + " \\S\\S" + LEVELS,
                  "PERMIT " + NUMBER + " " + NUMBER + LEVELS,
                  "VALUE " + NUMBER + " " + NUMBER + " (?:ACCESS|UPDATE)\t" + HEX + " " + HEX,
                  "CIPHER " + NUMBER + "\t" + SALT + " " + HEX,
                  "OWNER [^\t]*\t[!-~]+")
              + ")");

  private SavedRules() {}

  /** Throws with the number of the first that this version cannot use. */
  public static void check(List<byte[]> rules) throws IOException {
    for (int index = 0; index < rules.size(); index++) {
      if (!ROW.matcher(new String(rules.get(index), ISO_8859_1)).matches()) {
        throw new IOException(
            "its security definition %d is not one that this version of Adamesh knows"
                .formatted(index + 1));
      }
    }
  }
}
