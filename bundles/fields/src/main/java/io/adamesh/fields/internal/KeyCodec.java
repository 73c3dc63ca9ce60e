package io.adamesh.fields.internal;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.Format;
import io.adamesh.fields.fdt.Collation;
import io.adamesh.fields.fdt.Composite;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Hyper;
import io.adamesh.fields.fdt.Option;
import io.adamesh.fields.fdt.Phonetic;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.Arrays;

/**
 * Index keys. They sort as unsigned bytes, and none starts with another or with 0xff.
 *
 * <pre>
 * integer    0x7f + length, or 0x7f - length if negative; then the canonical bytes
 * float      TAG, then 8 bytes with the sign turned, or all bits if negative
 * text       TAG, the bytes without trailing blanks with a mark after each blank, then a blank and END
 * collation  TAG, the weights in 1 to 3 bytes each, then 0
 * </pre>
 *
 * <p>Text must sort as if it were padded with blanks for ever. So the mark tells whether the next
 * byte that is not a blank is below or above the blank, and END lies between the two marks.
 */
public final class KeyCodec {
  private static final int MAX_VALUE_BYTES = 1144;

  /** With what is appended to it, a key must fit an entry of a PostgreSQL index. */
  private static final int MAX_KEY_BYTES = 2400;

  private static final byte TAG = 1;
  private static final int INTEGER_ZERO = 0x7f;
  private static final byte BELOW = 0;
  private static final byte END = 1;
  private static final byte ABOVE = 2;

  private KeyCodec() {}

  public static byte[] aboveAll() {
    return new byte[] {(byte) 0xff};
  }

  /** Returns the lowest bytes above a key and all that may be appended to it. */
  public static byte[] after(byte[] key) {
    byte[] next = Canonical.trimmed(key, (byte) 0xff).clone();
    next[next.length - 1]++;
    return next;
  }

  /** Returns the field whose values a plain, phonetic or collation descriptor holds. */
  public static Field sourceField(Definition definition) {
    if (definition instanceof Phonetic phonetic) {
      return phonetic.parent();
    }
    return definition instanceof Collation collation ? collation.parent() : (Field) definition;
  }

  public static Format format(Definition definition) {
    if (definition instanceof Composite composite) {
      return composite.format();
    }
    return definition instanceof Hyper hyper ? hyper.format() : sourceField(definition).format();
  }

  public static int standardLength(Definition definition) {
    if (definition instanceof Composite composite) {
      return composite.length();
    }
    return definition instanceof Hyper hyper ? hyper.length() : sourceField(definition).length();
  }

  /** Returns the key of a record's value, which must fit in an index. */
  public static byte[] indexKey(Definition definition, byte[] value, Encoding encoding) {
    byte[] key = key(definition, value, encoding);
    boolean longValue =
        definition instanceof Field && !definition.has(Option.TR) && value.length > MAX_VALUE_BYTES;
    if (definition.isDescriptor() && (longValue || key.length > MAX_KEY_BYTES)) {
      throw Fault.DESCRIPTOR_TOO_LONG.because(
          "a value of " + value.length + " bytes is too long for the index");
    }
    return key;
  }

  public static byte[] key(Definition definition, byte[] value, Encoding encoding) {
    if (definition instanceof Composite) {
      return text(value, encoding.blank(Format.A));
    }
    Format format = format(definition);
    if (!format.isText()) {
      return format == Format.G ? floating(value) : integer(value);
    }
    byte blank = encoding.blank(format);
    if (definition instanceof Phonetic) {
      return text(
          Sounds.code(new String(value, Texts.charset(format, encoding))),
          encoding.blank(Format.W));
    }
    if (definition instanceof Collation collation) {
      return collated(
          Weights.of(collation, Texts.decode(Canonical.trimmed(value, blank), format, encoding)));
    }
    boolean cut = definition.isDescriptor() && definition.has(Option.TR);
    return text(
        cut ? Arrays.copyOf(value, Texts.fittingLength(value, format, MAX_VALUE_BYTES)) : value,
        blank);
  }

  /** Returns the value that a key of a field, composite or hyperdescriptor was made from. */
  public static byte[] value(Definition definition, byte[] key, Encoding encoding) {
    if (definition instanceof Composite composite) {
      byte blank = encoding.blank(Format.A);
      return Texts.slice(fromText(key, blank), 0, composite.length(), blank);
    }
    Format format = format(definition);
    if (format.isText()) {
      return fromText(key, encoding.blank(format));
    }
    if (format.isInteger()) {
      return Arrays.copyOfRange(key, 1, 1 + Math.abs(Byte.toUnsignedInt(key[0]) - INTEGER_ZERO));
    }
    long bits = ByteBuffer.wrap(key).getLong(1);
    return Canonical.ofFloat(Double.longBitsToDouble(bits < 0 ? bits ^ Long.MIN_VALUE : ~bits));
  }

  private static byte[] integer(byte[] value) {
    if (value.length > INTEGER_ZERO) {
      throw Fault.DESCRIPTOR_TOO_LONG.because(
          "a number of " + value.length + " bytes is too long for the index");
    }
    int head = INTEGER_ZERO + (Canonical.isNegative(value) ? -value.length : value.length);
    return ByteBuffer.allocate(1 + value.length).put((byte) head).put(value).array();
  }

  private static byte[] floating(byte[] value) {
    long bits = Double.doubleToLongBits(Canonical.floating(value));
    return ByteBuffer.allocate(1 + Long.BYTES)
        .put(TAG)
        .putLong(bits < 0 ? ~bits : bits ^ Long.MIN_VALUE)
        .array();
  }

  private static byte[] text(byte[] value, byte blank) {
    ByteArrayOutputStream key = new ByteArrayOutputStream(value.length + Long.BYTES);
    key.write(TAG);
    int blanks = 0;
    for (byte next : value) {
      if (next == blank) {
        blanks++;
        continue;
      }
      for (; blanks > 0; blanks--) {
        key.write(blank);
        key.write(Byte.toUnsignedInt(next) < blank ? BELOW : ABOVE);
      }
      key.write(next);
    }
    key.write(blank);
    key.write(END);
    return key.toByteArray();
  }

  private static byte[] fromText(byte[] key, byte blank) {
    ByteArrayOutputStream value = new ByteArrayOutputStream(key.length);
    for (int i = 1; key[i] != blank || key[i + 1] != END; i += key[i] == blank ? 2 : 1) {
      value.write(key[i]);
    }
    return value.toByteArray();
  }

  private static byte[] collated(CharBuffer weights) {
    ByteArrayOutputStream key = new ByteArrayOutputStream();
    key.write(TAG);
    while (weights.hasRemaining()) {
      int weight = weights.get() + 1;
      if (weight >= 0x4000) {
        key.write(0xc0 | weight >> 16);
        key.write(weight >> 8);
      } else if (weight >= 0x80) {
        key.write(0x80 | weight >> 8);
      }
      key.write(weight);
    }
    key.write(0);
    return key.toByteArray();
  }
}
