package io.adamesh.avi.internal.partition;

import io.adamesh.fields.FieldsException;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Hyper;
import io.adamesh.fields.fdt.Phonetic;
import io.adamesh.fields.format.Projection;
import io.adamesh.fields.search.IndexKey;
import io.adamesh.fields.search.IndexKeys;
import io.adamesh.fields.value.FieldRecord;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * Reads the fields that some descriptors are made of, and gives the keys that the databases have
 * for them.
 */
final class Descriptors {
  private final Errand errand;
  private final Dialect dialect;
  private final Projection projection;
  private final IndexKeys keys;
  private final String format;

  Descriptors(Errand errand, List<Definition> descriptors) {
    this.errand = errand;
    dialect = errand.dialect();
    for (Definition descriptor : descriptors) {
      if (descriptor instanceof Hyper) {
        throw Subcode.IMPOSSIBLE.because(
            "records of several partitions cannot be ordered by the hyperdescriptor "
                + descriptor.name());
      }
      dialect.checkReadable(descriptor);
    }
    projection =
        Projection.of(
            errand.fdt(),
            descriptors.stream()
                .flatMap(each -> Dialect.sourcesOf(each).stream())
                .map(Field::name)
                .toList());
    keys = new IndexKeys(dialect.stored(), (hyper, record) -> List.of());
    format = projection.formatBuffer();
  }

  /**
   * The descriptor at a position in additions 1, which is refused with this response if it has no
   * order.
   */
  static Definition named(Errand errand, int position, int otherwise) {
    Definition found = errand.fdt().find(errand.nameAt(position));
    if (found == null || !found.isDescriptor() || found instanceof Phonetic) {
      throw new FieldsException(otherwise, 0, "additions 1 names no usable descriptor");
    }
    return found;
  }

  /** The format buffer that reads the fields. It must be a query's last. */
  String format() {
    return format;
  }

  /** The fields, as the client writes them. */
  FieldRecord recordIn(Answer.Item item) {
    ByteBuffer bytes = ByteBuffer.wrap(item.lastPart());
    FieldRecord record = projection.decode(bytes, dialect.client());
    if (bytes.hasRemaining()) {
      throw Subcode.IMPOSSIBLE.because(
          "a partition of "
              + errand.file.source()
              + " answers "
              + format
              + " with more than its FDT accounts for");
    }
    return record;
  }

  /** In ascending order. */
  List<IndexKey> keysOf(Definition descriptor, FieldRecord record) {
    return keys.of(descriptor, dialect.toStored(record, descriptor));
  }

  /**
   * The text of a record that has one of its keys. A collation key cannot be turned back into text.
   */
  byte[] textWith(Definition descriptor, FieldRecord record, byte[] key) {
    Field source = Dialect.sourcesOf(descriptor).get(0);
    for (int occurrence = 1; occurrence <= record.occurrences(source); occurrence++) {
      for (byte[] value : record.values(source, occurrence)) {
        FieldRecord alone = FieldRecord.empty(errand.fdt());
        alone.set(source, 1, List.of(value));
        if (value.length > 0
            && keysOf(descriptor, alone).stream()
                .anyMatch(each -> Arrays.equals(each.bytes(), key))) {
          return value;
        }
      }
    }
    return new byte[] {dialect.client().blank(source.format())};
  }
}
