package io.adamesh.fields.fdt;

import io.adamesh.fields.Encoding;

/**
 * Writes the two older LF replies. They have one byte for a length or position, so larger ones show
 * as 255.
 */
final class ShortListWriter {
  private static final int ENTRY_BYTES = 8;
  private static final int HEADER_BYTES = 4;
  private static final int HYPER_PARENTS_IN_ENTRY = 3;
  private static final int MAX_BYTE = 255;

  private final Fdt fdt;
  private final Encoding encoding;
  private final ListBuffer out;

  ShortListWriter(Fdt fdt, Encoding encoding) {
    this.fdt = fdt;
    this.encoding = encoding;
    out = new ListBuffer(encoding);
  }

  byte[] fieldsOnly() {
    out.u32(fdt.fields().size());
    for (Field field : fdt.fields()) {
      out.u8(field.level())
          .text(field.name())
          .u8(capped(field.length()))
          .text(ListCodes.formatLetter(field))
          .u8(ListCodes.firstOptions(fdt, field));
    }
    return out.toBytes();
  }

  byte[] withDescriptors() {
    fdt.definitions().forEach(this::write);
    byte[] body = out.toBytes();
    return new ListBuffer(encoding)
        .u16(HEADER_BYTES + body.length)
        .u16(fdt.definitions().size() - fdt.constraints().size())
        .raw(body)
        .toBytes();
  }

  private void write(Definition definition) {
    if (definition instanceof Field field) {
      out.text("F" + field.name())
          .u8(ListCodes.firstOptions(fdt, field))
          .u8(field.level())
          .u8(capped(field.length()))
          .text(ListCodes.formatLetter(field))
          .u8(ListCodes.bits(ListCodes.SECOND, field));
    } else if (definition instanceof Composite composite) {
      out.text(ListCodes.typeLetter(composite) + composite.name())
          .u8(ListCodes.bits(ListCodes.DERIVED, composite));
      for (int i = 0; i < composite.parts().size(); i++) {
        Composite.Part part = composite.parts().get(i);
        out.zeros(i == 0 ? 0 : 4)
            .text(part.parent().name())
            .u8(capped(part.from()))
            .u8(capped(part.to()));
      }
    } else if (definition instanceof Phonetic phonetic) {
      out.text("P" + phonetic.name()).zeros(1).text(phonetic.parent().name()).padTo(ENTRY_BYTES);
    } else if (definition instanceof Collation collation) {
      out.text("C" + collation.name())
          .u8(ListCodes.collationOptions(collation))
          .zeros(1)
          .u8(MAX_BYTE)
          .text(collation.parent().name());
    } else if (definition instanceof Hyper hyper) {
      out.text("H" + hyper.name())
          .u8(ListCodes.bits(ListCodes.FIRST, hyper))
          .u8(hyper.exit())
          .u8(hyper.length())
          .text(hyper.format().name())
          .u8(ListCodes.bits(ListCodes.SECOND, hyper));
      for (int i = 0; i < hyper.parents().size(); i++) {
        out.zeros(i % HYPER_PARENTS_IN_ENTRY == 0 ? 2 : 0).text(hyper.parents().get(i).name());
      }
      out.padTo(ENTRY_BYTES);
    }
  }

  private static int capped(int value) {
    return Math.min(value, MAX_BYTE);
  }
}
