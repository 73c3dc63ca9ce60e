package io.adamesh.database.internal.data;

import static java.util.Objects.requireNonNull;

import io.adamesh.database.internal.store.KeyOrder;
import io.adamesh.database.internal.store.Page;
import io.adamesh.database.internal.store.Row;
import io.adamesh.database.internal.store.Span;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoreReader;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.value.FieldRecord;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableSet;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * What is committed of a ciphered file, in the clear. The store has only sealed records. An index
 * on disk would tell which values are equal and how they sort, so the keys live here, in memory,
 * and are made from the records once a caller has brought the code.
 */
public final class Vault implements StoreReader {
  /** What a key costs in memory beside its own bytes, roughly. */
  private static final int KEY_OVERHEAD_BYTES = 56;

  private static final int PAGE_RECORDS = 1000;

  private final Store store;
  private final int file;
  private final Fdt fdt;
  private final FileIndex index;
  private volatile @Nullable RecordCipher cipher;
  private volatile @Nullable NavigableSet<byte[]> keys;
  private final AtomicLong keyBytes = new AtomicLong();

  Vault(Store store, int file, Fdt fdt, FileIndex index) {
    this.store = store;
    this.file = file;
    this.fdt = fdt;
    this.index = index;
  }

  /** Whether it can answer without first reading the whole file. */
  public boolean isReady() {
    return keys != null;
  }

  /** Takes the file's cipher, and makes the keys unless it has them. */
  public void unlock(RecordCipher verified) {
    cipher = verified;
    builtKeys();
  }

  @Override
  public byte @Nullable [] record(int number, long isn) {
    byte[] sealed = store.record(file, isn);
    return sealed == null ? null : requireNonNull(cipher).open(isn, sealed);
  }

  @Override
  public Page<byte[]> keys(Span<byte[]> span, int limit) {
    List<Row<byte[]>> found = new ArrayList<>();
    if (!span.isEmpty()) {
      NavigableSet<byte[]> within = builtKeys().subSet(span.low(), true, span.high(), false);
      Iterator<byte[]> each = span.descending() ? within.descendingIterator() : within.iterator();
      while (found.size() < limit && each.hasNext()) {
        found.add(new Row<>(each.next(), Row.NO_DATA));
      }
    }
    return new Page<>(found, found.size() == limit);
  }

  Page<Long> records(Span<Long> isns, int limit) {
    Page<Long> sealed = store.records(file, isns, limit);
    return new Page<>(
        sealed.rows().stream()
            .map(row -> new Row<>(row.key(), requireNonNull(cipher).open(row.key(), row.data())))
            .toList(),
        sealed.cut());
  }

  public byte[] seal(long isn, byte[] stored) {
    return requireNonNull(cipher).seal(isn, stored);
  }

  /** Whether the keys stay within their bound, or at least do not grow. */
  public boolean hasRoomFor(FileIndex.Difference change) {
    long growth = bytesOf(change.added()) - bytesOf(change.removed());
    return growth <= 0 || keyBytes.get() + growth <= Limits.CIPHERED_INDEX_BYTES;
  }

  /** Follows a commit. Keys that were made since the store had it are left as they are. */
  public synchronized void apply(List<byte[]> added, List<byte[]> removed) {
    NavigableSet<byte[]> present = keys;
    if (present != null) {
      keyBytes.addAndGet(bytesOf(added.stream().filter(present::add).toList()));
      keyBytes.addAndGet(-bytesOf(removed.stream().filter(present::remove).toList()));
    }
  }

  /** After a commit that failed, only the store can tell which keys there are. */
  public synchronized void forgetKeys() {
    keys = null;
  }

  private NavigableSet<byte[]> builtKeys() {
    NavigableSet<byte[]> present = keys;
    return present != null ? present : build();
  }

  private synchronized NavigableSet<byte[]> build() {
    NavigableSet<byte[]> built = keys;
    if (built != null) {
      return built;
    }
    built = new ConcurrentSkipListSet<>(KeyOrder.BYTES.comparator());
    long bytes = 0;
    Span<Long> unread = Span.isns(1, Store.MAX_ISN);
    for (boolean more = !fdt.descriptors().isEmpty(); more; ) {
      Page<Long> page = records(unread, PAGE_RECORDS);
      for (Row<Long> row : page.rows()) {
        List<byte[]> own = index.keysOf(row.key(), FieldRecord.fromStored(fdt, row.data())).added();
        built.addAll(own);
        bytes += bytesOf(own);
        unread = unread.after(row.key());
      }
      more = page.cut();
    }
    keyBytes.set(bytes);
    keys = built;
    return built;
  }

  private static long bytesOf(List<byte[]> some) {
    return some.stream().mapToLong(key -> KEY_OVERHEAD_BYTES + key.length).sum();
  }
}
