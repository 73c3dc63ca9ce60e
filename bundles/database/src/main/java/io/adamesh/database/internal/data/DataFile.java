package io.adamesh.database.internal.data;

import io.adamesh.database.internal.store.KeyOrder;
import io.adamesh.database.internal.store.Page;
import io.adamesh.database.internal.store.Row;
import io.adamesh.database.internal.store.Span;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoreReader;
import io.adamesh.database.internal.store.StoredFile;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Constraint;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.FieldList;
import io.adamesh.fields.fdt.Hyper;
import io.adamesh.fields.search.IndexKey;
import io.adamesh.fields.search.KeyRange;
import io.adamesh.fields.value.FieldRecord;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One file: what the store has of it, and over that the changes of all open transactions. Any
 * thread may read it, without a lock. {@link FileChanger} makes the changes.
 */
public final class DataFile {
  /** They start at the clock, so that those of an updated bundle are new too. */
  private static final AtomicLong SERIALS = new AtomicLong(System.currentTimeMillis() << 16);

  private static final int PAGE_KEYS = 256;

  final Store store;
  final Encoding encoding;

  /**
   * Tells this object from any that serves the file before or after it, perhaps with another FDT.
   */
  public final long serial = SERIALS.incrementAndGet();

  /** The committed records and keys, in the clear. */
  final StoreReader committed;

  final NavigableMap<Long, Pending> pendingRecords = new ConcurrentSkipListMap<>();
  final NavigableMap<byte[], Pending> pendingKeys =
      new ConcurrentSkipListMap<>(KeyOrder.BYTES.comparator());

  /**
   * The constraints whose foreign key is here. Like the next, it is fixed before the first call.
   */
  final List<Relation> references = new ArrayList<>();

  /** The constraints whose primary key is here. */
  final List<Relation> referrers = new ArrayList<>();

  private final int number;
  private final Fdt fdt;
  private final Instant defined;
  private final int ownerLength;
  private final @Nullable Vault vault;
  private final FileIndex index;
  private final FormatPlans plans;
  private final FileChanger changer;
  private volatile IntConsumer onChange = file -> {};

  /**
   * Serves a file that the store has.
   *
   * @param reuse whether the ISNs of deleted records are given out again
   */
  public DataFile(
      Store store, StoredFile stored, Fdt fdt, Encoding encoding, Exits exits, boolean reuse) {
    this.store = store;
    this.number = stored.number();
    this.encoding = encoding;
    this.fdt = fdt;
    this.defined = Instant.EPOCH.plus(stored.definedMicros(), ChronoUnit.MICROS);
    this.index = new FileIndex(number, fdt, encoding, exits);
    this.ownerLength = stored.ownerLength();
    this.vault = stored.ciphered() ? new Vault(store, number, fdt, index) : null;
    this.committed = vault == null ? store : vault;
    this.plans = new FormatPlans(fdt, encoding);

    this.changer = new FileChanger(this, stored.topIsn(), reuse);
  }

  /**
   * Puts one of this file's constraints in force. Call it before either file is served.
   *
   * @param cascades whether a change to the primary file may change this one
   */
  public void referTo(DataFile primary, Constraint constraint, boolean cascades) {
    Relation relation =
        new Relation(
            constraint,
            new Relation.Key(primary, primary.fdt.field(constraint.primaryKey())),
            new Relation.Key(this, fdt.field(constraint.foreignKey())),
            cascades);
    references.add(relation);
    primary.referrers.add(relation);
  }

  public int number() {
    return number;
  }

  public Fdt fdt() {
    return fdt;
  }

  /** The length of its owner IDs, or 0 if it is no multiclient file. */
  public int ownerLength() {
    return ownerLength;
  }

  /** Null unless it is ciphered. */
  public @Nullable Vault vault() {
    return vault;
  }

  /** What LF tells. */
  public FieldList fieldList() {
    List<Constraint> fromHere =
        referrers.stream()
            .map(each -> each.constraint().seenFromPrimary(each.foreign().file().number))
            .toList();
    return new FieldList(fdt, fromHere, defined);
  }

  public FileIndex index() {
    return index;
  }

  public FormatPlans plans() {
    return plans;
  }

  public FileChanger changer() {
    return changer;
  }

  /** Says who is told the file's number after each change. */
  public void announceTo(IntConsumer listener) {
    onChange = listener;
  }

  public boolean hasPendingChanges() {
    return !pendingRecords.isEmpty();
  }

  /** A record's stored form, or null if there is none. */
  public byte @Nullable [] stored(long isn) {
    if (isn < 1 || isn > Store.MAX_ISN) {
      return null;
    }
    Pending pending = pendingRecords.get(isn);
    byte[] stored = pending == null ? committed.record(number, isn) : pending.data;
    if (stored != null) {
      Workspace.needToRead(stored);
    }
    return stored;
  }

  /** A record, or null if there is none. */
  public @Nullable FieldRecord record(long isn) {
    byte[] stored = stored(isn);
    return stored == null ? null : FieldRecord.fromStored(fdt(), stored);
  }

  /** The stored forms of records, by ISN. */
  public Scan<Long> records(Span<Long> isns, int expectedRows) {
    return new Scan<>(
        pendingRecords,
        vault == null ? (span, limit) -> store.records(number, span, limit) : vault::records,
        isns,
        expectedRows);
  }

  /** A record's values for a field or descriptor, ascending. It calls no exit. */
  public List<IndexKey> valuesOf(Definition definition, long isn, FieldRecord record) {
    if (!(definition instanceof Hyper hyper)) {
      return index.values().of(definition, record);
    }
    List<IndexKey> values = new ArrayList<>();
    Scan<byte[]> twins = keys(index.spanOfTwins(hyper, isn), PAGE_KEYS);
    for (Row<byte[]> row = twins.next(); row != null; row = twins.next()) {
      values.add(FileIndex.valueOfTwin(row.key()));
    }
    return values;
  }

  /**
   * Tests the ISNs of the records that have a value, or would after a back-out, until one passes.
   * An ISN may come twice.
   */
  boolean anyClaimant(Definition descriptor, IndexKey value, LongPredicate test) {
    Span<byte[]> unread = index.span(descriptor, KeyRange.of(value.bytes()));
    // Pending keys first: one that commits meanwhile is then in the store.
    for (byte[] key : pendingKeys.subMap(unread.low(), unread.high()).keySet()) {
      if (test.test(FileIndex.isnOf(key))) {
        return true;
      }
    }
    for (boolean more = true; more; ) {
      Page<byte[]> page = committed.keys(unread, PAGE_KEYS);
      for (Row<byte[]> row : page.rows()) {
        if (test.test(FileIndex.isnOf(row.key()))) {
          return true;
        }
        unread = unread.after(row.key());
      }
      more = page.cut();
    }
    return false;
  }

  boolean isConstrained() {
    return !references.isEmpty() || !referrers.isEmpty();
  }

  Scan<byte[]> keys(Span<byte[]> span, int expectedRows) {
    return new Scan<>(pendingKeys, committed::keys, span, expectedRows);
  }

  /** Every change that a reader could see, a back-out too, is announced here once it shows. */
  public void announceChange() {
    onChange.accept(number);
  }
}
