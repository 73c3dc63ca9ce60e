package io.adamesh.database.internal.data;

import io.adamesh.database.internal.store.Row;
import io.adamesh.database.internal.store.Span;
import io.adamesh.database.internal.store.StoreReader;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Option;
import io.adamesh.fields.search.HyperExit;
import io.adamesh.fields.search.IndexKey;
import io.adamesh.fields.search.IndexKeys;
import io.adamesh.fields.search.KeyRange;
import io.adamesh.fields.value.FieldRecord;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The index keys of one file.
 *
 * <pre>
 *   | file: 2 | descriptor's name: 2 | value | ISN: 4 | occurrence: 2 |
 * </pre>
 *
 * <p>Numbers have their high byte first. No value starts with another, so the keys of a descriptor
 * sort by value, then ISN, then occurrence.
 */
public final class FileIndex {
  private static final int HEAD_BYTES = 4;
  private static final int TAIL_BYTES = Integer.BYTES + Short.BYTES;

  /** A key that no other record may have in the same sense. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record UniqueKey(Definition descriptor, byte[] key) {}

  /** How a change to a record changes the keys. */
  public record Difference(List<byte[]> added, List<byte[]> removed, List<UniqueKey> unique) {}

  private final int file;
  private final Fdt fdt;
  private final IndexKeys values;

  /** Takes the database's encoding. The FDT must have no hyperdescriptor. */
  public FileIndex(int file, Fdt fdt, Encoding encoding) {
    this.file = file;
    this.fdt = fdt;
    this.values = new IndexKeys(encoding, HyperExit.NONE);
  }

  public static long isnOf(byte[] key) {
    return Integer.toUnsignedLong(ByteBuffer.wrap(key).getInt(key.length - TAIL_BYTES));
  }

  public static int occurrenceOf(byte[] key) {
    return ByteBuffer.wrap(key).getChar(key.length - Short.BYTES);
  }

  public static byte[] valueOf(byte[] key) {
    return Arrays.copyOfRange(key, HEAD_BYTES, key.length - TAIL_BYTES);
  }

  public static boolean sameValue(byte[] key, byte[] other) {
    return Arrays.equals(key, 0, key.length - TAIL_BYTES, other, 0, other.length - TAIL_BYTES);
  }

  /** The lowest key that can have the value of this one and an ISN, or else the highest. */
  public static byte[] edgeOfRecord(byte[] key, long isn, boolean lowest) {
    return ByteBuffer.wrap(key.clone())
        .putInt(key.length - TAIL_BYTES, (int) isn)
        .putShort(key.length - Short.BYTES, (short) (lowest ? 0 : -1))
        .array();
  }

  /** The lowest key that can have the value of this one, or else the highest. */
  public static byte[] edgeOfValue(byte[] key, boolean lowest) {
    return edgeOfRecord(key, lowest ? 0 : -1, lowest);
  }

  /** The keys that have the value of this one. */
  static Span<byte[]> spanOfValue(byte[] key) {
    return Span.keys(edgeOfValue(key, /* lowest= */ true), edgeOfValue(key, /* lowest= */ false));
  }

  /** Makes the values that a record has for a field or descriptor. */
  public IndexKeys values() {
    return values;
  }

  /** The keys of a descriptor whose values are in a range. */
  Span<byte[]> span(Definition descriptor, KeyRange range) {
    return Span.keys(
        start(descriptor, range.from(), 0).array(), start(descriptor, range.to(), 0).array());
  }

  /** What changes when a record goes from one state to another. Null stands for no record. */
  public Difference difference(long isn, @Nullable FieldRecord old, @Nullable FieldRecord next) {
    return difference(fdt.descriptors(), isn, old, next);
  }

  /** The same for only some of the descriptors. */
  public Difference difference(
      List<Definition> descriptors,
      long isn,
      @Nullable FieldRecord old,
      @Nullable FieldRecord next) {
    Difference difference = new Difference(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (Definition descriptor : descriptors) {
      List<IndexKey> before = old == null ? List.of() : values.of(descriptor, old);
      List<IndexKey> after = next == null ? List.of() : values.of(descriptor, next);
      for (IndexKey value : before) {
        if (Collections.binarySearch(after, value) < 0) {
          difference.removed().add(key(descriptor, value, isn));
        }
      }
      for (IndexKey value : after) {
        if (Collections.binarySearch(before, value) < 0) {
          byte[] key = key(descriptor, value, isn);
          difference.added().add(key);
          if (descriptor.has(Option.UQ)) {
            difference.unique().add(new UniqueKey(descriptor, key));
          }
        }
      }
    }
    return difference;
  }

  /** The stored keys that keep a record from having a unique key. */
  public static List<byte[]> storedRivals(StoreReader store, UniqueKey unique) {
    // Each occurrence can have the value once.
    return store.keys(spanOfValue(unique.key()), FieldRecord.MAX_INDEX + 1).rows().stream()
        .map(Row::key)
        .filter(other -> isRival(unique, other))
        .toList();
  }

  /** Whether another key of the same value keeps a record from having a unique key. */
  static boolean isRival(UniqueKey unique, byte[] other) {
    return isnOf(other) != isnOf(unique.key())
        && (unique.descriptor().has(Option.XI)
            || occurrenceOf(other) == occurrenceOf(unique.key()));
  }

  private byte[] key(Definition descriptor, IndexKey value, long isn) {
    return start(descriptor, value.bytes(), TAIL_BYTES)
        .putInt((int) isn)
        .putShort((short) value.occurrence())
        .array();
  }

  private ByteBuffer start(Definition descriptor, byte[] value, int moreBytes) {
    return ByteBuffer.allocate(HEAD_BYTES + value.length + moreBytes)
        .putShort((short) file)
        .put((byte) descriptor.name().charAt(0))
        .put((byte) descriptor.name().charAt(1))
        .put(value);
  }
}
