package io.adamesh.fields;

import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How the bytes of a call are to be understood. The character set is that of A fields, both in the
 * buffers and as stored; it decides whether blanks, the zones of U fields and the text of format
 * and search buffers are ASCII or EBCDIC. Records and index keys depend on the character set alone.
 *
 * <p>Immutable. {@link #of} builds a table, so call it once for a database; the {@code with}
 * methods are cheap.
 */
public final class Encoding {
  /** ISO-8859-1, little-endian, UTC. */
  public static final Encoding DEFAULT = of(StandardCharsets.ISO_8859_1, ByteOrder.LITTLE_ENDIAN);

  private static final byte ASCII_BLANK = 0x20;
  private static final byte EBCDIC_BLANK = 0x40;

  private final Charset charset;
  private final String characters;
  private final ByteOrder order;
  private final ZoneId zone;
  private final boolean mainframeRanges;

  private Encoding(
      Charset charset, String characters, ByteOrder order, ZoneId zone, boolean mainframeRanges) {
    this.charset = charset;
    this.characters = characters;
    this.order = order;
    this.zone = zone;
    this.mainframeRanges = mainframeRanges;
  }

  /**
   * Returns the encoding with this character set and byte order, in UTC.
   *
   * @throws IllegalArgumentException if the character set is built on neither ASCII nor EBCDIC
   */
  public static Encoding of(Charset named, ByteOrder order) {
    Charset charset = CodePages.exact(named);
    StringBuilder characters = new StringBuilder();
    for (int code = 0; code < 256; code++) {
      String decoded = new String(new byte[] {(byte) code}, charset);
      characters.append(decoded.isEmpty() ? '?' : decoded.charAt(0));
    }
    if (characters.charAt(ASCII_BLANK) != ' ' && characters.charAt(EBCDIC_BLANK) != ' ') {
      throw new IllegalArgumentException(
          charset + " cannot hold A fields: its blank is neither 0x20 nor 0x40");
    }
    return new Encoding(
        charset, characters.toString(), order, ZoneOffset.UTC, /* mainframeRanges= */ false);
  }

  /** Returns this encoding for a client of the given byte order. */
  public Encoding withOrder(ByteOrder clientOrder) {
    return clientOrder.equals(order)
        ? this
        : new Encoding(charset, characters, clientOrder, zone, mainframeRanges);
  }

  /** Returns this encoding for a session whose TZ fields are in the given zone. */
  public Encoding withZone(ZoneId sessionZone) {
    return new Encoding(charset, characters, order, sessionZone, mainframeRanges);
  }

  /** Returns this encoding with the mainframe's rule: {@code 1-N} of nothing is one empty value. */
  public Encoding withMainframeRanges() {
    return new Encoding(charset, characters, order, zone, /* mainframeRanges= */ true);
  }

  public Charset charset() {
    return charset;
  }

  public ByteOrder order() {
    return order;
  }

  public ZoneId zone() {
    return zone;
  }

  public boolean hasMainframeRanges() {
    return mainframeRanges;
  }

  public boolean isEbcdic() {
    return characters.charAt(ASCII_BLANK) != ' ';
  }

  /** Returns the byte that pads text of this format. W is UTF-8 in every database. */
  public byte blank(Format format) {
    return format != Format.W && isEbcdic() ? EBCDIC_BLANK : ASCII_BLANK;
  }

  /** Returns the character that one byte of a format or search buffer stands for. */
  public char character(byte code) {
    return characters.charAt(code & 0xff);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Encoding that
        && charset.equals(that.charset)
        && order.equals(that.order)
        && zone.equals(that.zone)
        && mainframeRanges == that.mainframeRanges;
  }

  @Override
  public int hashCode() {
    return Objects.hash(charset, order, zone, mainframeRanges);
  }

  @Override
  public String toString() {
    return charset + ", " + order + ", " + zone;
  }
}
