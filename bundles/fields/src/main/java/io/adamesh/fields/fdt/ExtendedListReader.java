package io.adamesh.fields.fdt;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.Format;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/**
 * Reads the reply of LF X by way of definition text, so that it passes the same checks as a file.
 */
final class ExtendedListReader {
  private static final int DELETED = 1;
  private static final int MIN_ENTRY_BYTES = 4;

  private final ByteBuffer in;
  private final Encoding encoding;
  private final List<Constraint> referrers = new ArrayList<>();

  ExtendedListReader(ByteBuffer reply, Encoding encoding) {
    in = reply.slice().order(encoding.order());
    this.encoding = encoding;
  }

  FieldList read() {
    try {
      skip(Integer.BYTES + 2);
      int count = u16();
      Instant changed = Instant.EPOCH.plus(in.getLong(), ChronoUnit.MICROS);
      StringJoiner lines = new StringJoiner("\n");
      for (int i = 0; i < count; i++) {
        lines.add(entry());
      }
      return new FieldList(Fdt.parse("entry", lines.toString()), referrers, changed);
    } catch (BufferUnderflowException e) {
      throw new IllegalArgumentException(
          "the LF reply ends inside an entry, at offset " + in.position(), e);
    } catch (FdtException e) {
      throw new IllegalArgumentException("the LF reply is not a valid FDT: " + e.getMessage(), e);
    }
  }

  private String entry() {
    int start = in.position();
    String type = text(1);
    int length = u8();
    if (length < MIN_ENTRY_BYTES || length > in.limit() - start) {
      throw malformed("an entry of length " + length);
    }
    String name = text(2);
    String line =
        switch (type) {
          case "F" -> field(name);
          case "S", "T" -> composite(name);
          case "P" -> phonetic(name);
          case "C" -> collation(name);
          case "H" -> hyper(name);
          case "R" -> constraint(name);
          default -> throw malformed("the entry type " + Items.shown(type));
        };
    in.position(start + length);
    return line;
  }

  private String field(String name) {
    char letter = text(1).charAt(0);
    Format format = Format.of(letter);
    if (format == null && letter != ' ') {
      throw malformed("an unknown format of " + Items.shown(name));
    }
    Set<Option> options = new HashSet<>(ListCodes.options(ListCodes.FIRST, u8()));
    options.addAll(ListCodes.options(ListCodes.SECOND, u8()));
    int level = u8();
    int mask = u8();
    options.addAll(ListCodes.options(ListCodes.FLAGS, u8()));
    int system = u8();
    if ((u8() & DELETED) != 0) {
      return "";
    }
    return new Field(
            name,
            level,
            in.getInt(),
            format,
            options,
            mask == 0 ? null : pick(ListCodes.MASKS, mask - 1),
            system == 0 ? null : pick(ListCodes.SYSTEM_FIELDS, system - 1),
            level == 1 && options.contains(Option.PE) ? name : null)
        .toText();
  }

  private String composite(String name) {
    String format = text(1);
    Set<Option> options = ListCodes.options(ListCodes.DERIVED, u8());
    skip(3);
    StringJoiner parts = new StringJoiner(",");
    for (int left = u8(); left > 0; left--) {
      parts.add(text(2) + "(" + u16() + "," + u16() + ")");
    }
    return name
        + (format.equals("F") ? "" : "," + format)
        + Options.ownText(options)
        + (options.contains(Option.DE) ? "" : ",NOINDEX")
        + "="
        + parts;
  }

  private String phonetic(String name) {
    skip(6);
    return name + "=PHON(" + text(2) + ")";
  }

  private String collation(String name) {
    skip(1);
    int bits = u8();
    skip(2);
    String parent = text(2);
    skip(3);
    String attributes = text(u8());
    return name
        + Options.ownText(ListCodes.options(ListCodes.DERIVED, bits))
        + ((bits & ListCodes.COLLATION_WITHOUT_HE) == 0 ? ",HE" : "")
        + "=COLLATING("
        + parent
        + (attributes.isEmpty() ? "" : "," + attributes)
        + ")";
  }

  private String hyper(String name) {
    String format = text(1);
    String options = Options.text(ListCodes.options(ListCodes.DERIVED, u8()), Set.of());
    int length = u16();
    StringJoiner arguments = new StringJoiner(",").add(String.valueOf(u8()));
    skip(2);
    for (int left = u8(); left > 0; left--) {
      arguments.add(text(2));
    }
    return name + "," + length + "," + format + options + "=HYPER(" + arguments + ")";
  }

  private String constraint(String name) {
    int file = in.getInt();
    String primaryKey = text(2);
    String foreignKey = text(2);
    int side = u8();
    Constraint.Action onUpdate = pick(ListCodes.ACTIONS, u8());
    Constraint constraint =
        new Constraint(name, foreignKey, file, primaryKey, pick(ListCodes.ACTIONS, u8()), onUpdate);
    if (side != ListCodes.PRIMARY_SIDE) {
      return constraint.toText();
    }
    referrers.add(constraint);
    return "";
  }

  private <T> T pick(List<T> choices, int index) {
    if (index >= choices.size()) {
      throw malformed("an unknown code");
    }
    return choices.get(index);
  }

  private IllegalArgumentException malformed(String what) {
    return new IllegalArgumentException(
        "the LF reply has " + what + " before offset " + in.position());
  }

  private String text(int length) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < length; i++) {
      text.append(encoding.character(in.get()));
    }
    return text.toString();
  }

  private void skip(int length) {
    in.get(new byte[length]);
  }

  private int u8() {
    return Byte.toUnsignedInt(in.get());
  }

  private int u16() {
    return Short.toUnsignedInt(in.getShort());
  }
}
