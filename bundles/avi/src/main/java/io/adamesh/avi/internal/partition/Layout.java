package io.adamesh.avi.internal.partition;

import io.adamesh.deck.PartitionRanges;
import io.adamesh.deck.Partitioning;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.search.SearchBuffer;
import io.adamesh.fields.value.FieldRecord;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The FDT and the character set that a file's partitions share. Any thread may use it. */
final class Layout {
  private static final int MOST_SEARCHES = 256;
  private static final int LONGEST_KEPT_SEARCH = 256;

  private record SearchText(String text, Charset charset) {}

  private final Map<SearchText, SearchBuffer> searches = new ConcurrentHashMap<>();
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

  /**
   * A search buffer for values in this encoding. It must name no saved list, whose ID is no text.
   */
  SearchBuffer compiled(String text, Encoding encoding) {
    if (searches.size() >= MOST_SEARCHES) {
      searches.clear();
    }
    Function<SearchText, SearchBuffer> compile =
        any -> SearchBuffer.compile(fdt, text.getBytes(encoding.charset()), encoding);
    SearchText key = new SearchText(text, encoding.charset());
    return text.length() > LONGEST_KEPT_SEARCH
        ? compile.apply(key)
        : searches.computeIfAbsent(key, compile);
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
    return ranges.computeIfAbsent(
        dialect.stored().charset(), charset -> new PartitionRanges(definition, fdt, charset));
  }

  /** The position of the partition that a client's record belongs in. */
  int positionOf(FieldRecord record, Dialect dialect) {
    Definition field = ranges(dialect).field();
    dialect.checkReadable(field);
    return ranges(dialect).positionOf(dialect.toStored(record, field));
  }
}
