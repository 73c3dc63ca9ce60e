package io.adamesh.database.internal.data;

import static java.util.Objects.requireNonNull;

import io.adamesh.database.internal.store.Row;
import io.adamesh.database.internal.store.Span;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.WriteSet;
import io.adamesh.fields.value.FieldRecord;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Changes the records of a file for open transactions. The caller has the exclusive hold on the
 * record, so only ISNs and unique values are contended: the lock is for those. A change that is
 * refused has changed nothing.
 */
public final class FileChanger {
  private final DataFile file;
  private final boolean reuse;
  private final Object lock = new Object();
  private final AtomicLong topIsn;

  /** No ISN below this one is free. */
  private final AtomicLong lowestFreeIsn = new AtomicLong(1);

  FileChanger(DataFile file, long topIsn, boolean reuse) {
    this.file = file;
    this.topIsn = new AtomicLong(topIsn);
    this.reuse = reuse;
  }

  /** The highest ISN that was ever given out. */
  public long topIsn() {
    return topIsn.get();
  }

  /**
   * Stores a record under a new ISN, and returns that.
   *
   * @param takeHold takes the exclusive hold on an ISN, unless another user has it
   */
  public long insert(Transaction transaction, FieldRecord record, LongPredicate takeHold) {
    byte[] stored = storedForm(record);
    synchronized (lock) {
      long isn = reuse ? freedIsn(takeHold) : 0;
      for (long next = topIsn() + 1; isn == 0; next++) {
        if (next > Store.MAX_ISN) {
          throw Refusal.NO_FREE_ISN.exception();
        }
        isn = takeHold.test(next) ? next : 0;
      }
      insert(transaction, isn, record, stored);
      return isn;
    }
  }

  /** Stores a record under an ISN that has none. */
  public void insertAt(Transaction transaction, long isn, FieldRecord record) {
    byte[] stored = storedForm(record);
    synchronized (lock) {
      insert(transaction, isn, record, stored);
    }
  }

  public void update(Transaction transaction, long isn, FieldRecord old, FieldRecord next) {
    byte[] stored = storedForm(next);
    FileIndex.Difference keys = file.index().difference(isn, old, next);
    if (keys.unique().isEmpty()) {
      publish(transaction, isn, stored, keys);
      return;
    }
    synchronized (lock) {
      checkUnique(transaction, keys);
      publish(transaction, isn, stored, keys);
    }
  }

  public void delete(Transaction transaction, long isn, FieldRecord old) {
    publish(transaction, isn, null, file.index().difference(isn, old, null));
  }

  void collect(Transaction.Touched touched, WriteSet changes) {
    for (long isn : touched.isns) {
      WriteSet.RecordId id = new WriteSet.RecordId(file.number(), isn);
      byte[] stored = requireNonNull(file.pendingRecords.get(isn)).data;
      if (stored == null) {
        changes.deletedRecords.add(id);
      } else {
        changes.storedRecords.put(id, stored);
      }
    }
    for (byte[] key : touched.keys) {
      boolean removed = requireNonNull(file.pendingKeys.get(key)).data == null;
      (removed ? changes.removedKeys : changes.addedKeys).add(key);
    }
    if (touched.inserted) {
      changes.topIsns.put(file.number(), topIsn());
    }
  }

  /** Drops pending changes that the store now has, which changes nothing for a reader. */
  void settle(Transaction.Touched touched) {
    drop(touched, pending -> pending.data == null);
  }

  /** Drops pending changes that are backed out. */
  void withdraw(Transaction.Touched touched) {
    drop(touched, pending -> touched.inserted);
    file.announceChange();
  }

  private void drop(Transaction.Touched touched, Predicate<Pending> mayFreeIsn) {
    touched.keys.forEach(file.pendingKeys::remove);
    for (long isn : touched.isns) {
      Pending pending = file.pendingRecords.remove(isn);
      if (reuse && pending != null && mayFreeIsn.test(pending)) {
        // Under the lock, or a search that has just passed this ISN would overwrite the mark.
        synchronized (lock) {
          lowestFreeIsn.accumulateAndGet(isn, Math::min);
        }
      }
    }
  }

  private void insert(Transaction transaction, long isn, FieldRecord record, byte[] stored) {
    FileIndex.Difference keys = file.index().difference(isn, null, record);
    checkUnique(transaction, keys);
    publish(transaction, isn, stored, keys);
    transaction.touch(file).inserted = true;
    topIsn.accumulateAndGet(isn, Math::max);
  }

  /** Holds the lowest ISN that is free whatever becomes of the open transactions, or returns 0. */
  private long freedIsn(LongPredicate takeHold) {
    boolean passedFreeOne = false;
    for (long isn = lowestFreeIsn.get(); isn <= topIsn(); isn++) {
      isn = file.store.firstFreeIsn(file.number(), isn);
      if (!passedFreeOne) {
        lowestFreeIsn.set(isn);
      }
      // An insert may have committed since the store was asked, so it is asked again, last.
      if (isn <= topIsn() && !file.pendingRecords.containsKey(isn)) {
        if (takeHold.test(isn) && file.stored(isn) == null) {
          return isn;
        }
        passedFreeOne = true;
      }
    }
    return 0;
  }

  /** A value that another transaction has given up is still taken, since it may back out. */
  private void checkUnique(Transaction transaction, FileIndex.Difference keys) {
    for (FileIndex.UniqueKey unique : keys.unique()) {
      Span<byte[]> span = FileIndex.spanOfValue(unique.key());
      // Pending keys first: one that commits meanwhile is then in the store.
      boolean taken =
          file.pendingKeys.subMap(span.low(), span.high()).entrySet().stream()
                  .anyMatch(
                      other ->
                          other.getValue().data != null
                              && FileIndex.isRival(unique, other.getKey()))
              || FileIndex.storedRivals(file.store, unique).stream()
                  .anyMatch(other -> !isGivenUp(transaction, other));
      if (taken) {
        throw Refusal.DUPLICATE_VALUE.exception();
      }
    }
  }

  private boolean isGivenUp(Transaction transaction, byte[] storedKey) {
    Pending pending = file.pendingKeys.get(storedKey);
    return pending != null && pending.owner == transaction;
  }

  private void publish(
      Transaction transaction, long isn, byte @Nullable [] stored, FileIndex.Difference keys) {
    Pending replaced = file.pendingRecords.get(isn);
    transaction.grow(
        bytesOf(stored)
            - (replaced == null ? 0 : bytesOf(replaced.data))
            + growth(keys.added())
            + growth(keys.removed()));
    Transaction.Touched touched = transaction.touch(file);
    touched.isns.add(isn);
    file.pendingRecords.put(isn, new Pending(transaction, stored));
    toggle(touched, keys.added(), new Pending(transaction, Row.NO_DATA));
    toggle(touched, keys.removed(), new Pending(transaction, null));
    file.announceChange();
  }

  /** A key that is pending already goes back to what the store has. */
  private void toggle(Transaction.Touched touched, List<byte[]> keys, Pending change) {
    for (byte[] key : keys) {
      if (touched.keys.add(key)) {
        file.pendingKeys.put(key, change);
      } else {
        touched.keys.remove(key);
        file.pendingKeys.remove(key);
      }
    }
  }

  private long growth(List<byte[]> keys) {
    long bytes = 0;
    for (byte[] key : keys) {
      bytes += file.pendingKeys.containsKey(key) ? -bytesOf(key) : bytesOf(key);
    }
    return bytes;
  }

  private static long bytesOf(byte @Nullable [] row) {
    return Transaction.ROW_OVERHEAD_BYTES + (row == null ? 0L : row.length);
  }

  private static byte[] storedForm(FieldRecord record) {
    byte[] stored = record.toStored();
    if (stored.length > Limits.RECORD_BYTES) {
      throw Refusal.RECORD_TOO_LONG.exception();
    }
    return stored;
  }
}
