package io.adamesh.fields.internal;

import io.adamesh.fields.fdt.Collation;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.text.Collator;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** The weights by which the JDK's collator orders text. */
final class Weights {
  private static final Pattern UMLAUT = Pattern.compile("([aouAOU])\\u0308");

  private Weights() {}

  static CharBuffer of(Collation collation, String text) {
    String language = collation.locale().replaceFirst("@.*", "").replace('_', '-');
    Collator collator = Collator.getInstance(Locale.forLanguageTag(language));
    collator.setDecomposition(Collator.CANONICAL_DECOMPOSITION);
    collator.setStrength(
        switch (collation.strength()) {
          case PRIMARY -> Collator.PRIMARY;
          case SECONDARY -> Collator.SECONDARY;
          case TERTIARY -> Collator.TERTIARY;
          case IDENTICAL -> Collator.IDENTICAL;
        });
    String spelt = collation.locale().endsWith("=phonebook") ? spellOutUmlauts(text) : text;
    return ByteBuffer.wrap(collator.getCollationKey(spelt).toByteArray()).asCharBuffer();
  }

  /**
   * The JDK has no phone book order. There, an umlaut is its vowel and an e, and differs from those
   * as an accent.
   */
  private static String spellOutUmlauts(String text) {
    return UMLAUT.matcher(Normalizer.normalize(text, Normalizer.Form.NFD)).replaceAll("$1ë");
  }
}
