package io.adamesh.avi.internal.partition;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.Format;
import io.adamesh.fields.fdt.Composite;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Hyper;
import io.adamesh.fields.format.DescriptorFormat;
import io.adamesh.fields.search.SearchBuffer;
import io.adamesh.fields.value.FieldRecord;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** One descriptor's values, as Vista writes them in value buffers and has L9 return them. */
final class DescriptorValues {
  private final Errand errand;
  private final Definition descriptor;
  private final Format format;

  /** 0 for text that has a length before it. */
  private final int length;

  DescriptorValues(Errand errand, Definition descriptor) {
    this.errand = errand;
    this.descriptor = descriptor;
    if (descriptor instanceof Composite composite) {
      format = Format.A;
      length = composite.length();
    } else if (descriptor instanceof Hyper hyper) {
      format = hyper.format();
      length = lengthOf(format, hyper.length());
    } else {
      Field source = Dialect.sourcesOf(descriptor).get(0);
      format = source.format();
      length = lengthOf(format, source.length());
    }
  }

  /** The format buffer for L9. */
  String format() {
    return descriptor.name() + "," + length + "," + format + ".";
  }

  /** The value in a reply to L9. */
  byte[] valueIn(Answer.Item item) {
    byte[] bytes = item.lastPart();
    int prefix = descriptor instanceof Field field ? field.prefixLength() : 1;
    if (length > 0) {
      return bytes;
    }
    return bytes.length > prefix
        ? Arrays.copyOfRange(bytes, prefix, bytes.length)
        : new byte[] {errand.dialect().client().blank(format)};
  }

  /** The value of one of a record's keys. */
  byte[] valueOf(byte[] key, FieldRecord record, Descriptors keys) {
    if (length == 0) {
      return keys.textWith(descriptor, record, key);
    }
    Dialect dialect = errand.dialect();
    ByteBuffer value = ByteBuffer.allocate(length);
    DescriptorFormat.compile(
            errand.fdt(), format().getBytes(dialect.stored().charset()), dialect.stored())
        .read(key, value, dialect.stored());
    return dialect.toClient(descriptor, format, value.array());
  }

  /** The search buffer for a value. The comparator is empty, or has a comma before it. */
  String criterion(int occurrence, byte[] value, String comparator) {
    return descriptor.name()
        + (occurrence == 0 ? "" : occurrence)
        + ","
        + value.length
        + ","
        + format
        + comparator
        + ".";
  }

  /** The key that the databases have for a value. */
  byte[] storedKey(byte[] value) {
    return key(errand.dialect().toStored(descriptor, format, value), errand.dialect().stored());
  }

  /** The key that a database in the client's encoding would have. */
  byte[] clientKey(byte[] value) {
    return key(value, errand.dialect().client());
  }

  private byte[] key(byte[] value, Encoding encoding) {
    return SearchBuffer.compile(
            errand.fdt(), criterion(0, value, "").getBytes(encoding.charset()), encoding)
        .pass(ByteBuffer.wrap(value), encoding, /* descending= */ false)
        .ranges()
        .get(0)
        .from();
  }

  private static int lengthOf(Format format, int standard) {
    if (format.isText()) {
      return 0;
    }
    return standard > 0 ? standard : format.maxLength();
  }
}
