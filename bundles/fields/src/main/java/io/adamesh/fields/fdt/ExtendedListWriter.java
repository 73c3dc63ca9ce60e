package io.adamesh.fields.fdt;

import io.adamesh.fields.Encoding;
import java.time.temporal.ChronoField;
import java.util.concurrent.TimeUnit;

/** Writes the reply of LF X: a header, then entries that start with their type, length and name. */
final class ExtendedListWriter {
  private static final int PHONETIC_BYTES = 20;
  private static final int COLLATION_BYTES = 1144;
  private static final int ALIGNMENT = 4;

  private final FieldList list;
  private final Encoding encoding;

  ExtendedListWriter(FieldList list, Encoding encoding) {
    this.list = list;
    this.encoding = encoding;
  }

  byte[] write() {
    ListBuffer entries = new ListBuffer(encoding);
    list.fdt().definitions().forEach(definition -> entries.raw(sealed(entry(definition))));
    list.referrers()
        .forEach(referrer -> entries.raw(sealed(constraint(referrer, ListCodes.PRIMARY_SIDE))));
    byte[] body = entries.toBytes();
    // ChronoUnit counts by way of nanoseconds, which overflow after 292 years.
    long micros =
        TimeUnit.SECONDS.toMicros(list.changed().getEpochSecond())
            + list.changed().getLong(ChronoField.MICRO_OF_SECOND);
    return new ListBuffer(encoding)
        .u32(ListCodes.HEADER_BYTES + body.length)
        .zeros(2)
        .u16(list.fdt().definitions().size() + list.referrers().size())
        .u64(micros)
        .raw(body)
        .toBytes();
  }

  private ListBuffer entry(Definition definition) {
    if (definition instanceof Field field) {
      return field(field);
    }
    if (definition instanceof Composite composite) {
      ListBuffer entry =
          start(ListCodes.typeLetter(composite), composite)
              .text(composite.format().name())
              .u8(ListCodes.bits(ListCodes.DERIVED, composite))
              .u16(composite.length())
              .zeros(1)
              .u8(composite.parts().size());
      composite
          .parts()
          .forEach(part -> entry.text(part.parent().name()).u16(part.from()).u16(part.to()));
      return entry;
    }
    if (definition instanceof Phonetic phonetic) {
      return start("P", phonetic)
          .text("A")
          .zeros(1)
          .u16(PHONETIC_BYTES)
          .zeros(2)
          .text(phonetic.parent().name());
    }
    if (definition instanceof Collation collation) {
      return start("C", collation)
          .text("W")
          .u8(ListCodes.collationOptions(collation))
          .u16(COLLATION_BYTES)
          .text(collation.parent().name())
          .u16(COLLATION_BYTES)
          .zeros(1)
          .u8(collation.attributes().length())
          .text(collation.attributes());
    }
    if (definition instanceof Hyper hyper) {
      ListBuffer entry =
          start("H", hyper)
              .text(hyper.format().name())
              .u8(ListCodes.bits(ListCodes.DERIVED, hyper))
              .u16(hyper.length())
              .u8(hyper.exit())
              .zeros(2)
              .u8(hyper.parents().size());
      hyper.parents().forEach(parent -> entry.text(parent.name()));
      return entry;
    }
    return constraint((Constraint) definition, ListCodes.FOREIGN_SIDE);
  }

  private ListBuffer field(Field field) {
    return start("F", field)
        .text(ListCodes.formatLetter(field))
        .u8(ListCodes.firstOptions(list.fdt(), field))
        .u8(ListCodes.bits(ListCodes.SECOND, field))
        .u8(field.level())
        .u8(field.mask() == null ? 0 : ListCodes.MASKS.indexOf(field.mask()) + 1)
        .u8(ListCodes.bits(ListCodes.FLAGS, field))
        .u8(field.system() == null ? 0 : ListCodes.SYSTEM_FIELDS.indexOf(field.system()) + 1)
        .zeros(1)
        .u32(field.length());
  }

  private ListBuffer constraint(Constraint constraint, int side) {
    return start("R", constraint)
        .u32(constraint.otherFile())
        .text(constraint.primaryKey())
        .text(constraint.foreignKey())
        .u8(side)
        .u8(ListCodes.ACTIONS.indexOf(constraint.onUpdate()))
        .u8(ListCodes.ACTIONS.indexOf(constraint.onDelete()));
  }

  private ListBuffer start(String type, Definition definition) {
    return new ListBuffer(encoding).text(type).zeros(1).text(definition.name());
  }

  private static byte[] sealed(ListBuffer entry) {
    byte[] bytes = entry.padTo(ALIGNMENT).toBytes();
    bytes[1] = (byte) bytes.length;
    return bytes;
  }
}
