package io.adamesh.ues.internal.values;

import io.adamesh.fields.CodePages;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import org.jspecify.annotations.Nullable;

/**
 * Turns text of one code page into another. Most text needs only a table of bytes; the character
 * sets take the rest. A character counts as mapped only if it would come back as it was. Immutable.
 */
public final class Recoder {
  /** In a table: the byte is not one character that is one byte on the other side. */
  public static final short NONE = -1;

  private static final byte HIGH_VALUE = (byte) 0xFF;

  /** A character that needs shift bytes in the pages that have them. */
  private static final String IDEOGRAPH = "\u4E00";

  private final Charset from;
  private final Charset to;
  final short[] table;
  final boolean same;
  private final boolean singleBytes;
  private final byte[] blank;
  private final @Nullable String substitute;

  /**
   * Makes one for two code pages.
   *
   * @param siteTable in place of what two single-byte pages say
   * @param substitute for a character with no mapping, or null to refuse it
   */
  public Recoder(
      Charset from, Charset to, short @Nullable [] siteTable, @Nullable String substitute) {
    this.from = from;
    this.to = to;
    this.substitute = substitute != null && exactly(substitute, to) != null ? substitute : null;
    table = siteTable != null ? siteTable : tableOf(from, to);
    same = from.equals(to);
    singleBytes = CodePages.isSingleByte(from) && CodePages.isSingleByte(to);
    blank = " ".getBytes(to);
  }

  /** For each byte of one page that of the other, or {@link #NONE}. */
  public static short[] tableOf(Charset from, Charset to) {
    short[] table = new short[256];
    for (int code = 0; code < table.length; code++) {
      String character = new String(new byte[] {(byte) code}, from);
      byte[] bytes =
          character.length() != 1 || character.equals("\uFFFD") ? null : exactly(character, to);
      table[code] = bytes != null && bytes.length == 1 ? (short) (bytes[0] & 0xff) : NONE;
    }
    return table;
  }

  /** Whether text always has as many bytes after as before. */
  public boolean keepsLength() {
    return same || singleBytes;
  }

  /** Converts text, however long it gets. */
  public void convert(byte[] in, int at, int length, Sink out) {
    if (!translate(in, at, length, out)) {
      put(encode(decode(in, at, length)), out);
    }
  }

  /** The same without its trailing blanks, of which one stays if there is nothing else. */
  void convertTrimmed(byte[] in, int at, int length, Sink out) {
    String text = trimmed(decode(in, at, length));
    put(encode(text.isEmpty() ? " " : text), out);
  }

  /**
   * Converts text into a slot, and pads it. Only if {@code mayCut} is more than blanks left out.
   */
  void fit(byte[] in, int at, int length, int slot, boolean mayCut, Sink out) {
    if (length == slot && translate(in, at, length, out)) {
      return;
    }
    if (keepsLength()) {
      convert(in, at, length, out);
      return;
    }
    String text = trimmed(decode(in, at, length));
    byte[] bytes = encode(mayCut && text.length() > slot ? start(text, slot) : text);
    if (bytes.length > slot && !mayCut) {
      throw Faults.tooLong(
          "in %s the text has %d bytes, and there is room for %d"
              .formatted(to, bytes.length, slot));
    }
    if (bytes.length > slot) {
      bytes = longestStart(text, slot);
    }
    put(bytes, out);
    out.fill(slot - bytes.length, blank);
  }

  /**
   * Converts the end of a range into a slot, or with 0 as it comes. Trailing bytes 0xFF mean
   * "anything from here on" in every code page, and so they stay.
   *
   * @return false, with nothing written, if it has no such bytes
   */
  boolean fitHighValues(byte[] in, int at, int length, int slot, Sink out) {
    int text = length;
    while (text > 0 && in[at + text - 1] == HIGH_VALUE) {
      text--;
    }
    if (text == length) {
      return false;
    }
    int start = out.length();
    convert(in, at, text, out);
    int room = slot == 0 ? length - text : slot - (out.length() - start);
    if (room <= 0) {
      throw Faults.tooLong("in " + to + " the end of the range has no room");
    }
    out.fill(room, HIGH_VALUE);
    return true;
  }

  /** Converts a part of a value, whose place and length the client counts in bytes. */
  void convertInPlace(byte[] in, int at, int length, boolean fromStart, Sink out) {
    if (fromStart && translate(in, at, length, out)) {
      return;
    }
    int start = out.length();
    boolean shifts = !keepsLength() && (shifts(from) || shifts(to));
    if (!shifts) {
      convert(in, at, length, out);
    }
    if (shifts || out.length() - start != length) {
      throw Faults.tooLong(
          "a segment or bare value cannot keep its length from %s to %s; ask for the value with length 0"
              .formatted(from, to));
    }
  }

  private boolean translate(byte[] in, int at, int length, Sink out) {
    if (same) {
      out.put(in, at, length);
      return true;
    }
    int start = out.reserve(length);
    byte[] bytes = out.bytes();
    short[] codes = table;
    int all = 0;
    for (int i = 0; i < length; i++) {
      int code = codes[in[at + i] & 0xff];
      all |= code;
      bytes[start + i] = (byte) code;
    }
    if (all < 0 && singleBytes) {
      for (int i = 0; i < length; i++) {
        if (codes[in[at + i] & 0xff] == NONE) {
          String what = "byte X'%02X' of %s".formatted(in[at + i], from);
          bytes[start + i] = substituteFor(what + " has no mapping to " + to).getBytes(to)[0];
        }
      }
    } else if (all < 0) {
      out.cutTo(start);
      return false;
    }
    return true;
  }

  private String decode(byte[] in, int at, int length) {
    // A slot of odd length has half a blank at its end.
    int spare = length % " ".getBytes(from).length;
    boolean padding = spare == 1 && (in[at + length - 1] == 0 || in[at + length - 1] == ' ');
    ByteBuffer bytes = ByteBuffer.wrap(in, at, padding ? length - 1 : length);
    CharsetDecoder decoder = from.newDecoder();
    if (substitute != null && substitute.length() == 1) {
      decoder
          .replaceWith(substitute)
          .onMalformedInput(CodingErrorAction.REPLACE)
          .onUnmappableCharacter(CodingErrorAction.REPLACE);
    }
    try {
      return decoder.decode(bytes).toString();
    } catch (CharacterCodingException invalid) {
      throw Faults.unconvertible(
          "the text is not valid %s at its byte %d".formatted(from, bytes.position() - at + 1));
    }
  }

  private byte[] encode(String text) {
    byte[] bytes = exactly(text, to);
    if (bytes != null) {
      return bytes;
    }
    StringBuilder mapped = new StringBuilder();
    text.codePoints()
        .mapToObj(Character::toString)
        .forEach(
            each ->
                mapped.append(
                    exactly(each, to) != null
                        ? each
                        : substituteFor(
                            "%s has no character U+%04X".formatted(to, each.codePointAt(0)))));
    return mapped.toString().getBytes(to);
  }

  private byte[] longestStart(String text, int slot) {
    int fits = 0;
    int tooLong = Math.min(text.length(), slot + 1);
    while (tooLong - fits > 1) {
      int middle = (fits + tooLong) >>> 1;
      if (encode(start(text, middle)).length <= slot) {
        fits = middle;
      } else {
        tooLong = middle;
      }
    }
    return encode(start(text, fits));
  }

  private String substituteFor(String reason) {
    if (substitute == null) {
      throw Faults.unconvertible(reason);
    }
    return substitute;
  }

  private static byte @Nullable [] exactly(String text, Charset charset) {
    byte[] bytes = text.getBytes(charset);
    return new String(bytes, charset).equals(text) ? bytes : null;
  }

  private static boolean shifts(Charset charset) {
    return IDEOGRAPH.repeat(2).getBytes(charset).length != 2 * IDEOGRAPH.getBytes(charset).length;
  }

  /** The first chars of a text, without half a character. */
  private static String start(String text, int chars) {
    return text.substring(
        0, chars > 0 && Character.isHighSurrogate(text.charAt(chars - 1)) ? chars - 1 : chars);
  }

  private static String trimmed(String text) {
    int end = text.length();
    while (end > 0 && text.charAt(end - 1) == ' ') {
      end--;
    }
    return text.substring(0, end);
  }

  private static void put(byte[] bytes, Sink out) {
    out.put(bytes, 0, bytes.length);
  }
}
