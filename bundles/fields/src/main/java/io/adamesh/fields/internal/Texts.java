package io.adamesh.fields.internal;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.Format;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A and W values as strings. Nothing is ever replaced by a substitute. */
public final class Texts {
  private Texts() {}

  public static String decode(byte[] value, Format format, Encoding encoding) {
    Charset charset = charset(format, encoding);
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(value)).toString();
    } catch (CharacterCodingException e) {
      throw Fault.CONVERSION.because("the value is not valid " + charset);
    }
  }

  public static byte[] encode(String text, Format format, Encoding encoding) {
    Charset charset = charset(format, encoding);
    try {
      ByteBuffer encoded = charset.newEncoder().encode(CharBuffer.wrap(text));
      return Slots.take(encoded.remaining(), encoded);
    } catch (CharacterCodingException e) {
      int culprit =
          text.codePoints()
              .filter(code -> !charset.newEncoder().canEncode(Character.toString(code)))
              .findFirst()
              .orElse(0);
      throw Fault.CONVERSION.because(String.format("%s has no character U+%04X", charset, culprit));
    }
  }

  public static Charset charset(Format format, Encoding encoding) {
    return format == Format.W ? StandardCharsets.UTF_8 : encoding.charset();
  }

  public static boolean isUtf8(byte[] value) {
    return Arrays.equals(
        new String(value, StandardCharsets.UTF_8).getBytes(StandardCharsets.UTF_8), value);
  }

  /** Returns how many bytes of a value fit in the room. A W value is cut between characters. */
  public static int fittingLength(byte[] value, Format format, int room) {
    if (value.length <= room) {
      return value.length;
    }
    int end = room;
    while (format == Format.W && end > 0 && (value[end] & 0xc0) == 0x80) {
      end--;
    }
    return end;
  }

  /** Returns these bytes of a value that is thought of as padded without end. */
  public static byte[] slice(byte[] value, int start, int length, byte blank) {
    byte[] slice = new byte[length];
    int present = Math.max(0, Math.min(length, value.length - start));
    System.arraycopy(value, Math.min(start, value.length), slice, 0, present);
    Arrays.fill(slice, present, length, blank);
    return slice;
  }
}
