package io.adamesh.database.internal.data;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import io.adamesh.database.internal.store.Row;
import io.adamesh.database.internal.store.Span;
import io.adamesh.database.internal.store.StoreException;
import io.adamesh.database.internal.store.StoreReader;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Hyper;
import io.adamesh.fields.fdt.Option;
import io.adamesh.fields.search.IndexKey;
import io.adamesh.fields.search.IndexKeys;
import io.adamesh.fields.search.KeyRange;
import io.adamesh.fields.value.FieldRecord;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The index keys of one file.
 *
 * <pre>
 *   | file: 2 | descriptor's name: 2 | value | ISN: 4 | occurrence: 2 |
 * </pre>
 *
 * <p>Numbers have their high byte first. No value starts with another, so the keys of a descriptor
 * sort by value, then ISN, then occurrence.
 *
 * <p>An exit may answer otherwise tomorrow, or be gone. So each key of a hyperdescriptor has a twin
 * by which a record's values can be found again. The twin has the high bit set in the first byte of
 * the name, and the ISN once more before the value.
 *
 * <p>A record with an owner has each key a second time, with the high bit set in the second byte of
 * the name and the owner ID, in 8 bytes, before the value. So an owner's keys lie together, and it
 * is among them that a value is unique.
 */
public final class FileIndex {
  private static final int HEAD_BYTES = 4;
  private static final int TWIN_MARK = 0x80;
  private static final int OWNER_MARK = 0x80;
  private static final int TAIL_BYTES = Integer.BYTES + Short.BYTES;

  /** A key that no other record may have in the same sense. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record UniqueKey(Definition descriptor, byte[] key) {
    /** What it has in common with each of its rivals, and with no other record's key. */
    public ByteBuffer contested() {
      return ByteBuffer.wrap(edgeOfValue(key, /* lowest= */ true))
          .putShort(
              key.length - Short.BYTES,
              (short) (descriptor.has(Option.XI) ? 0 : occurrenceOf(key)));
    }
  }

  /** How a change to a record changes the keys. */
  public record Difference(List<byte[]> added, List<byte[]> removed, List<UniqueKey> unique) {
    public static final Difference NONE = new Difference(List.of(), List.of(), List.of());
  }

  private final int file;
  private final Fdt fdt;
  private final IndexKeys values;

  /** Takes the database's encoding. */
  public FileIndex(int file, Fdt fdt, Encoding encoding, Exits exits) {
    this.file = file;
    this.fdt = fdt;
    this.values = new IndexKeys(encoding, new HyperValues(file, encoding, exits));
  }

  public static long isnOf(byte[] key) {
    return Integer.toUnsignedLong(ByteBuffer.wrap(key).getInt(key.length - TAIL_BYTES));
  }

  public static int occurrenceOf(byte[] key) {
    return ByteBuffer.wrap(key).getChar(key.length - Short.BYTES);
  }

  /** Returns a key that was read from a store, unless no index can have written it. */
  public static byte[] checked(byte[] key) {
    if (key.length < HEAD_BYTES + TAIL_BYTES || key[HEAD_BYTES - 1] == -1) {
      throw StoreException.damaged("an index", key);
    }
    return key;
  }

  /** The name of the descriptor to which a key or a twin belongs. */
  public static String descriptorOf(byte[] key) {
    return ""
        + (char) (key[Short.BYTES] & (TWIN_MARK - 1))
        + (char) (key[Short.BYTES + 1] & (OWNER_MARK - 1));
  }

  /** A bound above all keys with the file and name of this one, and below any others. */
  public static byte[] endOfDescriptor(byte[] key) {
    byte[] end = Arrays.copyOf(key, HEAD_BYTES);
    end[HEAD_BYTES - 1]++;
    return end;
  }

  /** All keys of a file. No descriptor's name starts with a byte of all ones. */
  public static Span<byte[]> spanOfFile(int file) {
    byte high = (byte) (file >> Byte.SIZE);
    return Span.keys(new byte[] {high, (byte) file}, new byte[] {high, (byte) file, -1, -1});
  }

  public static byte[] valueOf(byte[] key) {
    int ownerBytes = (key[HEAD_BYTES - 1] & OWNER_MARK) == 0 ? 0 : FieldRecord.MAX_OWNER_LENGTH;
    return Arrays.copyOfRange(key, HEAD_BYTES + ownerBytes, key.length - TAIL_BYTES);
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

  /** The keys of a file's descriptor whose values are in a range. */
  public static Span<byte[]> span(int file, String descriptor, KeyRange range) {
    return Span.keys(
        start(file, descriptor, range.from(), 0).array(),
        start(file, descriptor, range.to(), 0).array());
  }

  Span<byte[]> span(Definition descriptor, KeyRange range) {
    return span(file, descriptor.name(), range);
  }

  /** The same among the keys of one owner. */
  Span<byte[]> span(Definition descriptor, KeyRange range, String owner) {
    Span<byte[]> all = span(descriptor, range);
    return Span.keys(ofOwner(all.low(), owner), ofOwner(all.high(), owner));
  }

  /** Makes the values that a record has for a field or descriptor. It may call an exit. */
  public IndexKeys values() {
    return values;
  }

  /** The twins of the keys that a record has for a hyperdescriptor. */
  Span<byte[]> spanOfTwins(Hyper descriptor, long isn) {
    return Span.keys(twinStart(descriptor, isn), twinStart(descriptor, isn + 1));
  }

  static IndexKey valueOfTwin(byte[] twin) {
    return new IndexKey(
        Arrays.copyOfRange(twin, HEAD_BYTES + Integer.BYTES, twin.length - TAIL_BYTES),
        occurrenceOf(twin));
  }

  /** The keys of a new record. */
  public Difference keysOf(long isn, FieldRecord record) {
    return keysOf(fdt.descriptors(), isn, record);
  }

  /** The same for only some of the descriptors. */
  public Difference keysOf(List<Definition> descriptors, long isn, FieldRecord record) {
    Difference difference = new Difference(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (Definition descriptor : descriptors) {
      compare(
          descriptor, isn, record.owner(), List.of(), values.of(descriptor, record), difference);
    }
    return difference;
  }

  /** What changes when a record goes from one state to another. */
  Difference difference(Change change) {
    FieldRecord old = change.old();
    FieldRecord next = change.next();
    String owner = requireNonNull(old == null ? next : old).owner();
    Difference difference = new Difference(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (Definition descriptor : fdt.descriptors()) {
      if (descriptor instanceof Hyper hyper
          && old != null
          && next != null
          && HyperValues.haveSameParents(hyper, old, next)) {
        continue;
      }
      compare(
          descriptor,
          change.isn(),
          owner,
          old == null ? List.of() : change.file().valuesOf(descriptor, change.isn(), old),
          next == null ? List.of() : values.of(descriptor, next),
          difference);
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

  private void compare(
      Definition descriptor,
      long isn,
      String owner,
      List<IndexKey> before,
      List<IndexKey> after,
      Difference difference) {
    for (IndexKey value : before) {
      if (Collections.binarySearch(after, value) < 0) {
        addKey(descriptor, value, isn, owner, difference.removed());
      }
    }
    for (IndexKey value : after) {
      if (Collections.binarySearch(before, value) < 0) {
        byte[] key = addKey(descriptor, value, isn, owner, difference.added());
        if (descriptor.has(Option.UQ)) {
          difference.unique().add(new UniqueKey(descriptor, key));
        }
      }
    }
  }

  /** Adds a key and its copies to a list, and returns the one that may have to be unique. */
  private byte[] addKey(
      Definition descriptor, IndexKey value, long isn, String owner, List<byte[]> keys) {
    byte[] key =
        start(file, descriptor.name(), value.bytes(), TAIL_BYTES)
            .putInt((int) isn)
            .putShort((short) value.occurrence())
            .array();
    keys.add(key);
    if (descriptor instanceof Hyper hyper) {
      keys.add(
          ByteBuffer.allocate(key.length + Integer.BYTES)
              .put(twinStart(hyper, isn))
              .put(key, HEAD_BYTES, key.length - HEAD_BYTES)
              .array());
    }
    if (owner.isEmpty()) {
      return key;
    }
    byte[] owned = ofOwner(key, owner);
    keys.add(owned);
    return owned;
  }

  private static byte[] ofOwner(byte[] key, String owner) {
    byte[] owned =
        ByteBuffer.allocate(key.length + FieldRecord.MAX_OWNER_LENGTH)
            .put(key, 0, HEAD_BYTES)
            .put(Arrays.copyOf(owner.getBytes(US_ASCII), FieldRecord.MAX_OWNER_LENGTH))
            .put(key, HEAD_BYTES, key.length - HEAD_BYTES)
            .array();
    owned[HEAD_BYTES - 1] |= (byte) OWNER_MARK;
    return owned;
  }

  private byte[] twinStart(Hyper descriptor, long isn) {
    byte[] start =
        start(file, descriptor.name(), Row.NO_DATA, Integer.BYTES).putInt((int) isn).array();
    start[Short.BYTES] |= (byte) TWIN_MARK;
    return start;
  }

  private static ByteBuffer start(int file, String descriptor, byte[] value, int moreBytes) {
    return ByteBuffer.allocate(HEAD_BYTES + value.length + moreBytes)
        .putShort((short) file)
        .put((byte) descriptor.charAt(0))
        .put((byte) descriptor.charAt(1))
        .put(value);
  }
}
