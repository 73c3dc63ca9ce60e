package io.adamesh.ues.internal.values;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.adamesh.api.call.Architecture;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/**
 * How one side writes the values in record and value buffers.
 *
 * @param ebcdic decides the zones of U fields
 * @param text the code page of A fields
 * @param wide that of W fields
 */
public record Dialect(
    boolean bigEndian, boolean ebcdic, Floats floats, Charset text, Charset wide) {
  /** UTF-16 without a stated order takes that of the numbers, and has no byte order mark. */
  public Dialect {
    text = ordered(text, bigEndian);
    wide = ordered(wide, bigEndian);
  }

  /** The formats of G fields. */
  public enum Floats {
    IEEE,
    IBM,
    VAX
  }

  /** What a connection or a database's statement says, with a given code page. */
  public static Dialect of(Architecture architecture, Charset text) {
    Floats floats = architecture.floatFormat() == Architecture.IEEE ? Floats.IEEE : Floats.IBM;
    return new Dialect(architecture.bigEndian(), architecture.ebcdic(), floats, text, UTF_8);
  }

  private static Charset ordered(Charset charset, boolean bigEndian) {
    if (!charset.equals(StandardCharsets.UTF_16)) {
      return charset;
    }
    return bigEndian ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
  }

  @Override
  public String toString() {
    return "%s, %s-endian, %s floats".formatted(text, bigEndian ? "big" : "little", floats);
  }
}
