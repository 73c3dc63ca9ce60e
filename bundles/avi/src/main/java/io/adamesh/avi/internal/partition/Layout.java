package io.adamesh.avi.internal.partition;

import io.adamesh.deck.PartitionRanges;
import io.adamesh.deck.Partitioning;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.value.FieldRecord;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The FDT and the character set that a file's partitions share. Any thread may use it. */
final class Layout {
  private final Partitioning definition;
  private final Fdt fdt;
  private final @Nullable Encoding stored;

  /** At most one for each of the JDK's character sets. */
  private final Map<Charset, PartitionRanges> ranges = new ConcurrentHashMap<>();

  /**
   * Takes what the partitions have told.
   *
   * @param stored null if their databases take text as each client writes it
   */
  Layout(Partitioning definition, Fdt fdt, @Nullable Charset stored) {
    this.definition = definition;
    this.fdt = fdt;
    this.stored = stored == null ? null : Encoding.of(stored, ByteOrder.BIG_ENDIAN);
  }

  Fdt fdt() {
    return fdt;
  }

  boolean statesEncoding() {
    return stored != null;
  }

  /** The databases' character set, in a client's byte order. */
  Encoding storedFor(Encoding client) {
    return stored == null ? client : stored.withOrder(client.order());
  }

  /**
   * The ranges as they are for a client.
   *
   * @throws PartitionFault if the statements do not fit
   */
  PartitionRanges ranges(Dialect dialect) {
    return ranges.computeIfAbsent(dialect.stored().charset(), charset -> new PartitionRanges(definition, fdt, charset));
  }

  /** The position of the partition that a client's record belongs in. */
  int positionOf(FieldRecord record, Dialect dialect) {
    Definition field = ranges(dialect).field();
    dialect.checkReadable(field);
    return ranges(dialect).positionOf(dialect.toStored(record, field));
  }
}
