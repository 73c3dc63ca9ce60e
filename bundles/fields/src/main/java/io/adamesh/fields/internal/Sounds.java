package io.adamesh.fields.internal;

import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Locale;

/** The Soundex code, by which phonetic descriptors match names that sound alike. */
final class Sounds {
  private static final int CODE_LENGTH = 4;
  private static final char VOWEL = '0';
  private static final char SILENT = '-';

  /** The class of each letter from A to Z. */
  private static final String CLASSES = "0123012-02245501262301-202";

  private Sounds() {}

  static byte[] code(String text) {
    String letters =
        Normalizer.normalize(text, Normalizer.Form.NFD)
            .toUpperCase(Locale.ROOT)
            .replaceAll("[^A-Z]", "");
    StringBuilder code = new StringBuilder();
    char previous = VOWEL;
    for (int i = 0; i < letters.length() && code.length() < CODE_LENGTH; i++) {
      char sound = CLASSES.charAt(letters.charAt(i) - 'A');
      if (i == 0) {
        code.append(letters.charAt(0));
      } else if (sound != VOWEL && sound != SILENT && sound != previous) {
        code.append(sound);
      }
      previous = sound == SILENT ? previous : sound;
    }
    return code.toString().getBytes(StandardCharsets.US_ASCII);
  }
}
