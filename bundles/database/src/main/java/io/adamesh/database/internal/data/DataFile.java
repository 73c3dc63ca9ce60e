package io.adamesh.database.internal.data;

import io.adamesh.database.internal.store.KeyOrder;
import io.adamesh.database.internal.store.Span;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoredFile;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.FieldList;
import io.adamesh.fields.value.FieldRecord;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One file: what the store has of it, and over that the changes of all open transactions. Any
 * thread may read it, without a lock. {@link FileChanger} makes the changes.
 */
public final class DataFile {
  final Store store;
  final NavigableMap<Long, Pending> pendingRecords = new ConcurrentSkipListMap<>();
  final NavigableMap<byte[], Pending> pendingKeys =
      new ConcurrentSkipListMap<>(KeyOrder.BYTES.comparator());

  private final int number;
  private final FieldList fieldList;
  private final FileIndex index;
  private final FormatPlans plans;
  private final FileChanger changer;
  private final AtomicLong version;

  /**
   * Serves a file that the store has.
   *
   * @param reuse whether the ISNs of deleted records are given out again
   * @param openedMicros the time, from which versions count so that none recurs after a restart
   */
  public DataFile(
      Store store,
      StoredFile stored,
      Fdt fdt,
      Encoding encoding,
      boolean reuse,
      long openedMicros) {
    this.store = store;
    this.number = stored.number();
    this.fieldList =
        new FieldList(
            fdt, List.of(), Instant.EPOCH.plus(stored.definedMicros(), ChronoUnit.MICROS));
    this.index = new FileIndex(number, fdt, encoding);
    this.plans = new FormatPlans(fdt, encoding);
    this.version = new AtomicLong(openedMicros);
    this.changer = new FileChanger(this, stored.topIsn(), reuse);
  }

  public int number() {
    return number;
  }

  public Fdt fdt() {
    return fieldList.fdt();
  }

  /** What LF tells. */
  public FieldList fieldList() {
    return fieldList;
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

  /** Grows with each change that a reader could see. */
  public long version() {
    return version.get();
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
    return pending == null ? store.record(number, isn) : pending.data;
  }

  /** A record, or null if there is none. */
  public @Nullable FieldRecord record(long isn) {
    byte[] stored = stored(isn);
    return stored == null ? null : FieldRecord.fromStored(fdt(), stored);
  }

  /** The stored forms of records, by ISN. */
  public Scan<Long> records(Span<Long> isns, int expectedRows) {
    return new Scan<>(
        pendingRecords, (span, limit) -> store.records(number, span, limit), isns, expectedRows);
  }

  Scan<byte[]> keys(Span<byte[]> span, int expectedRows) {
    return new Scan<>(pendingKeys, store::keys, span, expectedRows);
  }

  /** Every change that a reader could see, a back-out too, is announced here once it shows. */
  void announceChange() {
    version.incrementAndGet();
  }
}
