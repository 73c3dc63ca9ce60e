package io.adamesh.ues.internal.values;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.adamesh.fields.FieldsException;
import io.adamesh.fields.Format;
import io.adamesh.fields.fdt.Option;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Converts values from one dialect to another. Every fault is a {@link FieldsException}. Immutable.
 */
public final class ValueConverter {
  private static final int INVALID_VALUE = 52;

  final Dialect from;
  final Dialect to;
  final Recoder text;
  final Recoder wide;
  final Zones zones;
  private final PartConverter parts = new PartConverter(this);
  private final @Nullable Recoder utf8AsText;
  private final Recoder textToWide;
  private final Recoder utf8ToWide;
  private final boolean textHasZones;

  /**
   * Makes one for a direction.
   *
   * @param fromClient whether the values come from a client, and not from a database
   */
  public ValueConverter(
      Dialect from,
      Dialect to,
      boolean fromClient,
      short @Nullable [] siteTable,
      @Nullable String substitute) {
    this.from = from;
    this.to = to;
    text = new Recoder(from.text(), to.text(), siteTable, substitute);
    wide = new Recoder(from.wide(), to.wide(), null, substitute);
    zones = new Zones(from.ebcdic(), to.ebcdic());
    boolean mayBeNodeClient =
        fromClient && from.text().equals(ISO_8859_1) && !to.text().equals(ISO_8859_1);
    utf8AsText = mayBeNodeClient ? new Recoder(UTF_8, to.text(), null, substitute) : null;
    textToWide = new Recoder(from.text(), to.wide(), null, substitute);
    textHasZones = hasZones(from) && hasZones(to);
    utf8ToWide = new Recoder(UTF_8, to.wide(), null, substitute);
  }

  /** Whether a W field's value under format A would pass through a code page that may lack it. */
  public boolean detours(Slot.Kind kind) {
    return kind == Slot.Kind.WIDE_AS_TEXT && !text.same;
  }

  public Dialect from() {
    return from;
  }

  public Dialect to() {
    return to;
  }

  /** Whether a value of this kind can get longer or shorter. */
  public boolean resizes(Slot.Kind kind) {
    return switch (kind) {
      case TEXT, WIDE_AS_TEXT -> !text.keepsLength();
      case DIGITS -> !textHasZones && !text.keepsLength();
      case WIDE -> !wide.keepsLength();
      default -> false;
    };
  }

  /** Takes one value, with its prefix if it has one, and puts it out likewise. */
  public void convert(Slot slot, Source in, Sink out) {
    int length = slot.fromLength() > 0 ? slot.fromLength() : takePrefix(slot, in);
    int at = in.take(length);
    if (slot.toLength() > 0) {
      convert(slot, in.bytes, at, length, slot.toLength(), out);
      return;
    }
    int prefix = out.reserve(slot.prefixLength());
    convert(slot, in.bytes, at, length, 0, out);
    long total = (long) out.length() - prefix;
    if (total >>> (slot.prefixLength() * Byte.SIZE) != 0) {
      throw Faults.tooLong(
          "the converted value has "
              + (total - slot.prefixLength())
              + " bytes, more than its length prefix can tell");
    }
    Sink.setNumber(out.bytes(), prefix, slot.prefixLength(), total, to.bigEndian());
  }

  /** Takes a value whose length was told before it. */
  public void convertBare(Slot slot, long length, Source in, Sink out) {
    convert(slot, in.bytes, in.take(length), (int) length, (int) length, out);
  }

  private int takePrefix(Slot slot, Source in) {
    long total =
        Source.number(
            in.bytes, in.take(slot.prefixLength()), slot.prefixLength(), from.bigEndian());
    if (total < slot.prefixLength()) {
      throw new FieldsException(
          INVALID_VALUE, 0, "the length prefix is " + total + ", but it counts itself");
    }
    return (int) Math.min(total - slot.prefixLength(), Integer.MAX_VALUE);
  }

  /** {@code room} is 0 if the value may have any length. */
  private void convert(Slot slot, byte[] in, int at, int length, int room, Sink out) {
    switch (slot.kind()) {
      case TEXT -> text(text, slot, in, at, length, room, out);
      case WIDE -> text(wide, slot, in, at, length, room, out);
      // The Node client passes the UTF-8 of W fields under format A.
      case WIDE_AS_TEXT ->
          text(
              utf8AsText != null && isUtf8(in, at, length) ? utf8AsText : text,
              slot,
              in,
              at,
              length,
              room,
              out);
      case TEXT_TO_WIDE ->
          text(
              utf8AsText != null && isUtf8(in, at, length) ? utf8ToWide : textToWide,
              slot,
              in,
              at,
              length,
              room,
              out);
      case DIGITS -> digits(slot, in, at, length, room, out);
      case BINARY -> binary(in, at, length, out);
      case FLOAT -> floating(in, at, length, out);
      case UNPACKED -> zones.convert(in, at, length, /* endsInSign= */ true, out);
      case UNCHANGED -> out.put(in, at, length);
      case PARTS -> parts.asText(slot, Arrays.copyOfRange(in, at, at + length), room, out);
      case PARTS_AS_BINARY -> parts.asBinary(slot, Arrays.copyOfRange(in, at, at + length), out);
      case PARTS_AS_UNPACKED, PARTS_AS_PACKED ->
          parts.asNumber(slot, Arrays.copyOfRange(in, at, at + length), out);
    }
  }

  /** A minus sign is a zone, which the code pages would turn into some other letter. */
  private void digits(Slot slot, byte[] in, int at, int length, int room, Sink out) {
    if (!textHasZones) {
      text(text, slot, in, at, length, room, out);
      return;
    }
    int count = length;
    while (count > 0 && zones.isBlank(in[at + count - 1])) {
      count--;
    }
    zones.convert(in, at, count, /* endsInSign= */ true, out);
    zones.convert(in, at + count, length - count, /* endsInSign= */ false, out);
  }

  /** Whether its A fields have the digits and blank of its U fields. */
  private static boolean hasZones(Dialect dialect) {
    byte[] zoned = dialect.ebcdic() ? new byte[] {(byte) 0xF0, 0x40} : new byte[] {0x30, 0x20};
    return Arrays.equals("0 ".getBytes(dialect.text()), zoned);
  }

  private static void text(
      Recoder recoder, Slot slot, byte[] in, int at, int length, int room, Sink out) {
    if (slot.use() == Slot.Use.END_OF_RANGE
        && slot.kind() == Slot.Kind.TEXT
        && recoder.fitHighValues(in, at, length, room, out)) {
      return;
    }
    if (slot.use() == Slot.Use.COUNTED || slot.use() == Slot.Use.COUNTED_FROM_START) {
      recoder.convertInPlace(in, at, length, slot.use() == Slot.Use.COUNTED_FROM_START, out);
    } else if (room > 0) {
      recoder.fit(in, at, length, room, slot.use() == Slot.Use.START, out);
    } else if (slot.fromLength() > 0 && !slot.source().has(Option.NB)) {
      recoder.convertTrimmed(in, at, length, out);
    } else {
      recoder.convert(in, at, length, out);
    }
  }

  void binary(byte[] in, int at, int length, Sink out) {
    out.put(in, at, length);
    if (from.bigEndian() != to.bigEndian()) {
      Sink.reverse(out.bytes(), out.length() - length, length);
    }
  }

  private void floating(byte[] in, int at, int length, Sink out) {
    if (from.floats() == to.floats() || !Format.G.allowsLength(length)) {
      binary(in, at, length, out);
      return;
    }
    if (from.floats() == Dialect.Floats.VAX || to.floats() == Dialect.Floats.VAX) {
      throw Faults.unconvertible("VAX floats are not converted");
    }
    long bits = Source.number(in, at, length, from.bigEndian());
    long converted =
        to.floats() == Dialect.Floats.IEEE
            ? HexFloats.toIeee(bits, length)
            : HexFloats.fromIeee(bits, length);
    int start = out.reserve(length);
    Sink.setNumber(out.bytes(), start, length, converted, to.bigEndian());
  }

  private static boolean isUtf8(byte[] in, int at, int length) {
    byte[] again = new String(in, at, length, UTF_8).getBytes(UTF_8);
    return Arrays.equals(again, 0, again.length, in, at, at + length);
  }
}
