package io.adamesh.fields.text;

import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Undoes what a word processor, a mail program or a web page does to a line of statements. */
public final class Typography {
  /** With the byte order marks and Ctrl-Zs that stay behind where files were joined. */
  private static final Pattern INVISIBLE =
      Pattern.compile("[\\x1A\\u00AD\\u200B\\u200E\\u200F\\u2060\\uFEFF]");

  private static final Pattern BLANK = Pattern.compile("\\p{Zs}");
  private static final Pattern LAST_DASH =
      Pattern.compile("(?<=[\\s,])[\\u2010-\\u2015\\u2212](?=\\s*+$)");

  /** Text in straight quotes, which stays as it is, or a value between curly ones. */
  private static final Pattern QUOTED =
      Pattern.compile(
          "'[^']*+'|\"[^\"]*+\"|(?<![^=(,\\s])(?:"
              + "[‘’‚]([^‘’‚]*+(?:’\\p{L}[^‘’‚]*+){0,8}+)[‘’]"
              + "|[“”„]([^“”„]*+)[“”])");

  private Typography() {}

  /** The line with plain blanks, straight quotes around its values, and a hyphen to continue it. */
  public static String plain(String line) {
    if (line.chars().allMatch(c -> c <= '~' && c != 0x1A)) {
      return line;
    }
    String visible = BLANK.matcher(INVISIBLE.matcher(line).replaceAll("")).replaceAll(" ");
    return QUOTED
        .matcher(LAST_DASH.matcher(visible).replaceFirst("-"))
        .replaceAll(Typography::straight);
  }

  private static String straight(MatchResult quoted) {
    if (quoted.group(1) != null) {
      return "'$1'";
    }
    return quoted.group(2) != null ? "\"$2\"" : "$0";
  }
}
