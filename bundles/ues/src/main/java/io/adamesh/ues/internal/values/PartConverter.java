package io.adamesh.ues.internal.values;

import io.adamesh.fields.Format;
import io.adamesh.fields.fdt.Composite;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Option;
import java.util.Arrays;

/** Converts the value of a sub- or superdescriptor, each part as its parent's format asks. */
final class PartConverter {
  private final ValueConverter values;

  PartConverter(ValueConverter values) {
    this.values = values;
  }

  /** The parts stand from the left. {@code room} is 0 if the value has a prefix. */
  void asText(Slot slot, byte[] given, int room, Sink out) {
    Composite composite = (Composite) slot.source();
    byte[] in = given;
    if (room == 0 && in.length < composite.length()) {
      // Trailing blanks were dropped, also where such a byte was a part of a number.
      in = Arrays.copyOf(given, composite.length());
      Arrays.fill(in, given.length, in.length, blankOf(values.from));
    }
    int start = out.length();
    int at = 0;
    for (Composite.Part part : composite.parts()) {
      int length = Math.min(part.length(), in.length - at);
      Field parent = part.parent();
      boolean binary =
          parent.format() == Format.F || (parent.format() == Format.B && !parent.has(Option.HF));
      if (binary && length == part.length()) {
        values.binary(in, at, length, out);
      } else {
        convert(slot, part, in, at, length, part.from() == 1 && length == part.length(), out);
      }
      at += length;
    }
    text(values.text, slot, in, at, in.length - at, out);
    while (room == 0
        && out.length() > start + 1
        && out.bytes()[out.length() - 1] == blankOf(values.to)) {
      out.cutTo(out.length() - 1);
    }
  }

  /** The parts stand from the low-order end. */
  void asBinary(Slot slot, byte[] in, Sink out) {
    if (!values.from.bigEndian()) {
      Sink.reverse(in, 0, in.length);
    }
    int start = out.length();
    asNumber(slot, in, out);
    if (!values.to.bigEndian()) {
      Sink.reverse(out.bytes(), start, in.length);
    }
  }

  /** The same with the high-order byte first. */
  void asNumber(Slot slot, byte[] in, Sink out) {
    Composite composite = (Composite) slot.source();
    int at = in.length - composite.length();
    if (slot.kind() == Slot.Kind.PARTS_AS_UNPACKED) {
      values.zones.convert(in, 0, Math.max(0, at), /* endsInSign= */ false, out);
    } else {
      out.put(in, 0, Math.max(0, at));
    }
    for (Composite.Part part : composite.parts()) {
      int from = Math.max(0, at);
      at += part.length();
      convert(slot, part, in, from, Math.max(0, at - from), part.from() == 1, out);
    }
  }

  private void convert(
      Slot slot, Composite.Part part, byte[] in, int at, int length, boolean endsInSign, Sink out) {
    switch (Slot.kindOfValue(part.parent(), part.parent().format())) {
      case TEXT -> text(values.text, slot, in, at, length, out);
      case WIDE -> text(values.wide, slot, in, at, length, out);
      case UNPACKED -> values.zones.convert(in, at, length, endsInSign, out);
      default -> out.put(in, at, length);
    }
  }

  private static void text(Recoder recoder, Slot slot, byte[] in, int at, int length, Sink out) {
    if (slot.use() != Slot.Use.END_OF_RANGE
        || !recoder.fitHighValues(in, at, length, length, out)) {
      recoder.fit(in, at, length, length, /* mayCut= */ false, out);
    }
  }

  private static byte blankOf(Dialect dialect) {
    return " ".getBytes(dialect.text())[0];
  }
}
