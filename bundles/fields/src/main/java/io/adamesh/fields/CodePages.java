package io.adamesh.fields;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The JDK's character sets, found by the names and numbers that Adabas users know. */
public final class CodePages {
  private static final Map<Integer, String> UNICODE =
      Map.of(
          4091, "UTF-8", 1208, "UTF-8", 4095, "UTF-16", 1200, "UTF-16", 13488, "UTF-16", 17584,
          "UTF-16");
  private static final Pattern NUMBERED = Pattern.compile("(?i)(?:IBM|CP|CCSID)?-?(\\d{1,5})");
  private static final byte EBCDIC_BLANK = 0x40;

  /** At most one for each of the JDK's character sets. */
  private static final Map<Charset, Charset> EXACT = new ConcurrentHashMap<>();

  private CodePages() {}

  /**
   * Finds one by a name such as {@code IBM037} or {@code windows-1252}, or by IBM's or Adabas's
   * number.
   */
  public static Optional<Charset> named(String name) {
    Matcher numbered = NUMBERED.matcher(name);
    String known = name;
    if (numbered.matches()) {
      int number = Integer.parseInt(numbered.group(1));
      known = UNICODE.getOrDefault(number, String.format(Locale.ROOT, "cp%03d", number));
    }
    try {
      return Optional.of(Charset.forName(known)).filter(Charset::canEncode).map(CodePages::exact);
    } catch (IllegalArgumentException unknown) {
      return Optional.empty();
    }
  }

  public static boolean isEbcdic(Charset charset) {
    return Arrays.equals(" ".getBytes(charset), new byte[] {EBCDIC_BLANK});
  }

  /** Whether each character is one byte. */
  public static boolean isSingleByte(Charset charset) {
    return charset.newEncoder().maxBytesPerChar() == 1;
  }

  /** The character set itself, or one of the same name that keeps EBCDIC's two line ends apart. */
  static Charset exact(Charset charset) {
    return EXACT.computeIfAbsent(
        charset,
        jdk -> isSingleByte(jdk) && EbcdicPage.mergesLineEnds(jdk) ? new EbcdicPage(jdk) : jdk);
  }
}
