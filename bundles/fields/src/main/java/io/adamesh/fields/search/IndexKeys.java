package io.adamesh.fields.search;

import io.adamesh.fields.Encoding;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.Format;
import io.adamesh.fields.fdt.Composite;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Field;
import io.adamesh.fields.fdt.Hyper;
import io.adamesh.fields.fdt.Option;
import io.adamesh.fields.fdt.Phonetic;
import io.adamesh.fields.internal.Canonical;
import io.adamesh.fields.internal.Composites;
import io.adamesh.fields.internal.KeyCodec;
import io.adamesh.fields.value.FieldRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;

/** Makes the index keys of records. Safe for use by several threads if the exit is. */
public final class IndexKeys {
  private final Encoding encoding;
  private final HyperExit exit;

  /** Takes the database's encoding, of which only the character set counts. */
  public IndexKeys(Encoding encoding, HyperExit exit) {
    this.encoding = encoding;
    this.exit = exit;
  }

  /**
   * Returns the keys that a record has for a descriptor, sorted and distinct. SQL null has none,
   * nor has an empty value under NU. For a field that is no descriptor, it returns the keys that
   * searches compare with.
   *
   * @throws FieldsException 56 if a value is too long for an index, or 55 if a W value is not UTF-8
   */
  public List<IndexKey> of(Definition definition, FieldRecord record) {
    TreeSet<IndexKey> keys = new TreeSet<>();
    try {
      List<List<byte[]>> occurrences = values(definition, record);
      for (int i = 0; i < occurrences.size(); i++) {
        for (byte[] value : occurrences.get(i)) {
          keys.add(
              new IndexKey(
                  KeyCodec.indexKey(definition, value, encoding),
                  definition.has(Option.PE) ? i + 1 : 0));
        }
      }
    } catch (FieldsException e) {
      throw e.in(definition.name());
    }
    return List.copyOf(keys);
  }

  private List<List<byte[]>> values(Definition definition, FieldRecord record) {
    if (definition instanceof Hyper hyper) {
      return exit.values(hyper, record).stream()
          .map(values -> withoutSuppressed(hyper, values))
          .toList();
    }
    List<List<byte[]>> occurrences = new ArrayList<>();
    if (definition instanceof Composite composite) {
      for (int count = Composites.occurrences(composite, record); occurrences.size() < count; ) {
        occurrences.add(Composites.indexed(composite, record, occurrences.size() + 1, encoding));
      }
      return occurrences;
    }
    Field field = KeyCodec.sourceField(definition);
    for (int count = record.occurrences(field); occurrences.size() < count; ) {
      List<byte[]> values = record.values(field, occurrences.size() + 1);
      boolean implicitlyEmpty = values.isEmpty() && !field.has(Option.MU) && !field.has(Option.NC);
      occurrences.add(
          withoutSuppressed(definition, implicitlyEmpty ? List.of(Canonical.empty()) : values));
    }
    return occurrences;
  }

  private List<byte[]> withoutSuppressed(Definition definition, List<byte[]> values) {
    boolean suppresses =
        definition instanceof Phonetic || (definition.isDescriptor() && definition.has(Option.NU));
    Format format = KeyCodec.format(definition);
    return !suppresses
        ? values
        : values.stream()
            .filter(
                value ->
                    (format.isText() ? Canonical.trimmed(value, encoding.blank(format)) : value)
                            .length
                        > 0)
            .toList();
  }
}
