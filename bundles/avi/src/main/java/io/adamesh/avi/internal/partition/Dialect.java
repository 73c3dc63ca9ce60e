package io.adamesh.avi.internal.partition;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.adamesh.api.call.Architecture;
import io.adamesh.fields.CodePages;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.Format;
import io.adamesh.fields.fdt.Composite;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Option;
import io.adamesh.fields.value.FieldRecord;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/**
 * How a client writes, and how the databases do. Calls go down as the client would write them, and
 * values are compared as the databases store them.
 *
 * @param stored has the client's byte order
 * @param foreign the fields that the client writes in a way that only the databases' nodes can read
 */
record Dialect(Encoding client, Encoding stored, Predicate<Field> foreign) {
  private static final String STANDARD_EBCDIC = "IBM037";
  private static final Set<String> UTF_8 = Set.of("4091", "1208", "'UTF-8'", "?UTF?8?");
  private static final int LITTLE_ENDIAN = 1;
  private static final int EBCDIC = 2;
  private static final int IEEE_FLOATS = 8;

  /** By their names. At most one for each of the JDK's character sets and their aliases. */
  private static final Map<String, Encoding> ENCODINGS = new ConcurrentHashMap<>();

  private static final int CONVERSION = 55;
  private static final byte HIGHEST = (byte) 0xFF;

  /**
   * That of a client.
   *
   * @param declared items of its OP, such as {@code ACODE=1252,WCODE=4095}
   */
  static Dialect of(Architecture architecture, String declared, Layout layout) {
    Map<String, String> items = new HashMap<>();
    for (String item : declared.isEmpty() ? new String[0] : declared.split(",", -1)) {
      items.put(item.substring(0, item.indexOf('=')), item.substring(item.indexOf('=') + 1));
    }
    Encoding client = plainEncodingOf(architecture);
    if (items.containsKey("ACODE")) {
      client = named(items.get("ACODE")).withOrder(client.order());
    } else if (architecture.leavesEncodingOpen() && layout.storedFor(client).isEbcdic()) {
      client = layout.storedFor(client);
    }
    int connected =
        (architecture.bigEndian() ? 0 : LITTLE_ENDIAN) | (architecture.ebcdic() ? EBCDIC : 0);
    String bits = items.getOrDefault("ARC", "");
    int arc =
        bits.matches("\\d\\d?")
            ? Integer.parseInt(bits)
            : connected | (architecture.floatFormat() == Architecture.IEEE ? IEEE_FLOATS : 0);
    if ((arc & (LITTLE_ENDIAN | EBCDIC)) != connected
        || client.isEbcdic() != architecture.ebcdic()) {
      throw Subcode.IMPOSSIBLE.because(
          "the client's OP declares another architecture than its connection has");
    }
    boolean plainWideText =
        UTF_8.contains(items.getOrDefault("WCHARSET", items.getOrDefault("WCODE", "4091")));
    return new Dialect(
        client,
        layout.storedFor(client),
        field ->
            (field.format() == Format.W && !plainWideText)
                || (field.format() == Format.G && (arc & IEEE_FLOATS) == 0)
                || (field.has(Option.TZ) && items.containsKey("TZ")));
  }

  /** How a client writes, as far as its connection says. */
  static Encoding plainEncodingOf(Architecture architecture) {
    return named(architecture.leavesEncodingOpen() ? STANDARD_EBCDIC : architecture.encoding())
        .withOrder(architecture.byteOrder());
  }

  private static Encoding named(String name) {
    Encoding known = ENCODINGS.get(name);
    if (known != null) {
      return known;
    }
    try {
      Charset charset = CodePages.named(name).orElseThrow(IllegalArgumentException::new);
      return ENCODINGS.computeIfAbsent(
          name.matches("0.*") ? charset.name() : name,
          any -> Encoding.of(charset, ByteOrder.BIG_ENDIAN));
    } catch (IllegalArgumentException e) {
      throw Subcode.IMPOSSIBLE.because(
          "the client's A fields are in a code page that cannot be compared");
    }
  }

  /** The fields that a descriptor's values are made of. */
  static List<Field> sourcesOf(Definition definition) {
    return definition instanceof Field field ? List.of(field) : definition.parents();
  }

  boolean differs() {
    return !client.charset().equals(stored.charset());
  }

  /** Refuses a descriptor whose values cannot be read as this client writes them. */
  void checkReadable(Definition definition) {
    if (!isReadable(definition)) {
      throw Subcode.IMPOSSIBLE.because(
          "values of "
              + definition.name()
              + " can be compared only with IEEE floats, W fields in UTF-8 and no time zone");
    }
  }

  boolean isReadable(Definition definition) {
    return definition instanceof Field field
        ? !foreign.test(field)
        : definition.parents().stream().noneMatch(foreign);
  }

  /** The text of a format or search buffer. */
  byte[] buffer(String text) {
    return text.getBytes(client.charset());
  }

  /** The text that a client's format or search buffer holds, a character for each byte. */
  String text(byte[] buffer) {
    StringBuilder text = new StringBuilder(buffer.length);
    for (byte each : buffer) {
      text.append(client.character(each));
    }
    return text.toString();
  }

  /** A record with the stored values of the fields that a descriptor is made of. */
  FieldRecord toStored(FieldRecord record, Definition definition) {
    if (!differs()) {
      return record;
    }
    FieldRecord converted = record.copy();
    for (Field field : sourcesOf(definition)) {
      for (int occurrence = 1;
          isRecoded(field) && occurrence <= record.occurrences(field);
          occurrence++) {
        List<byte[]> values = record.values(field, occurrence);
        if (!values.isEmpty()) {
          converted.set(
              field,
              occurrence,
              values.stream().map(value -> recode(value, client, stored)).toList());
        }
      }
    }
    return converted;
  }

  /** A value of a search or record buffer, as the databases would have it. */
  byte[] toStored(Definition definition, Format format, byte[] value) {
    return convert(definition, format, value, client, stored);
  }

  byte[] toClient(Definition definition, Format format, byte[] value) {
    return convert(definition, format, value, stored, client);
  }

  private byte[] convert(
      Definition definition, Format format, byte[] value, Encoding from, Encoding to) {
    if (!differs()) {
      return value;
    }
    if (definition instanceof Composite composite) {
      return convertParts(composite, format, value, from, to);
    }
    if (format == Format.U) {
      return rezone(value, from, to);
    }
    boolean kept =
        format != Format.A
            || sourcesOf(definition).stream().anyMatch(field -> field.has(Option.NV));
    return kept ? value : recodeBound(value, from, to);
  }

  private static byte[] convertParts(
      Composite composite, Format format, byte[] value, Encoding from, Encoding to) {
    boolean turned = format == Format.B && from.order().equals(ByteOrder.LITTLE_ENDIAN);
    byte[] parts = turned ? reversed(value) : value.clone();
    int start = format.isText() ? 0 : parts.length - composite.length();
    for (Composite.Part part : composite.parts()) {
      int first = Math.max(0, start);
      start += part.length();
      int end = Math.min(parts.length, start);
      if (first < end && (isRecoded(part.parent()) || part.parent().format() == Format.U)) {
        byte[] own = Arrays.copyOfRange(parts, first, end);
        byte[] other =
            isRecoded(part.parent())
                ? sized(recodeBound(own, from, to), own.length, to)
                : rezone(own, from, to);
        System.arraycopy(other, 0, parts, first, own.length);
      }
    }
    return turned ? reversed(parts) : parts;
  }

  /** Text padded or cut to a length, where only blanks may go. */
  static byte[] sized(byte[] text, int length, Encoding encoding) {
    byte blank = encoding.blank(Format.A);
    for (int at = length; at < text.length; at++) {
      if (text[at] != blank && text[at] != HIGHEST) {
        throw new FieldsException(
            CONVERSION, 1, "a value does not keep its length in " + encoding.charset());
      }
    }
    byte[] sized = Arrays.copyOf(text, length);
    Arrays.fill(sized, Math.min(length, text.length), length, blank);
    return sized;
  }

  private static boolean isRecoded(Field field) {
    return field.format() == Format.A && !field.has(Option.NV);
  }

  /** Trailing bytes 0xFF are the highest value on both sides. */
  private static byte[] recodeBound(byte[] value, Encoding from, Encoding to) {
    int end = value.length;
    while (end > 0 && value[end - 1] == HIGHEST) {
      end--;
    }
    byte[] text = recode(Arrays.copyOf(value, end), from, to);
    byte[] whole = Arrays.copyOf(text, text.length + value.length - end);
    Arrays.fill(whole, text.length, whole.length, HIGHEST);
    return whole;
  }

  private static byte[] recode(byte[] value, Encoding from, Encoding to) {
    try {
      CharBuffer text = from.charset().newDecoder().decode(ByteBuffer.wrap(value));
      ByteBuffer bytes = to.charset().newEncoder().encode(text);
      byte[] recoded = new byte[bytes.remaining()];
      bytes.get(recoded);
      return recoded;
    } catch (CharacterCodingException e) {
      throw new FieldsException(CONVERSION, 0, "a value has no form in " + to.charset());
    }
  }

  /** Bytes that are no digits, as in bounds, stay. */
  private static byte[] rezone(byte[] digits, Encoding from, Encoding to) {
    byte[] result = digits.clone();
    for (int at = 0; from.isEbcdic() != to.isEbcdic() && at < digits.length; at++) {
      int zone = (digits[at] & 0xF0) >> 4;
      int digit = digits[at] & 0x0F;
      if (digits[at] == from.blank(Format.A)) {
        result[at] = to.blank(Format.A);
      } else if (digit <= 9 && from.isEbcdic() && zone >= 0xA) {
        result[at] = (byte) ((zone == 0xB || zone == 0xD ? 0x70 : 0x30) | digit);
      } else if (digit <= 9 && to.isEbcdic() && (zone == 3 || zone == 7)) {
        result[at] = (byte) ((zone == 7 ? 0xD0 : 0xF0) | digit);
      }
    }
    return result;
  }

  private static byte[] reversed(byte[] bytes) {
    byte[] result = new byte[bytes.length];
    for (int at = 0; at < bytes.length; at++) {
      result[at] = bytes[bytes.length - 1 - at];
    }
    return result;
  }
}
