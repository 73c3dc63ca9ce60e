package io.adamesh.database.internal.data;

import static java.util.Objects.requireNonNull;

import io.adamesh.database.internal.store.Row;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.WriteSet;
import io.adamesh.fields.value.FieldRecord;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongPredicate;
import java.util.function.Predicate;

/**
 * Changes the records of a file for open transactions. The caller has the exclusive hold on the
 * record, so only ISNs and unique values are contended: the lock is for those. A change that is
 * refused has changed nothing.
 */
public final class FileChanger {
  private final DataFile file;
  private final Object lock = new Object();
  private final AtomicLong topIsn;

  /** No ISN below this one is free. */
  private final AtomicLong lowestFreeIsn = new AtomicLong(1);

  private volatile boolean reuse;

  FileChanger(DataFile file, long topIsn, boolean reuse) {
    this.file = file;
    this.topIsn = new AtomicLong(topIsn);
    this.reuse = reuse;
  }

  /** The highest ISN that was ever given out. */
  public long topIsn() {
    return topIsn.get();
  }

  /** Sets whether the ISNs of deleted records are given out again. */
  public void setReuse(boolean wanted) {
    synchronized (lock) {
      if (wanted != reuse) {
        reuse = wanted;
        // Nobody kept the mark while it was off.
        lowestFreeIsn.set(1);
      }
    }
  }

  /**
   * Stores a record under a new ISN, and returns that.
   *
   * @param takeHold takes the exclusive hold on an ISN, unless another user has it
   */
  public long insert(Writer writer, FieldRecord record, LongPredicate takeHold) {
    checkReferences(writer, record);
    synchronized (lock) {
      long isn = reuse ? freedIsn(takeHold) : 0;
      for (long next = topIsn() + 1; isn == 0; next++) {
        if (next > Store.MAX_ISN) {
          throw Refusal.NO_FREE_ISN.exception();
        }
        isn = takeHold.test(next) ? next : 0;
      }
      insert(writer.transaction(), isn, record);
      return isn;
    }
  }

  /** Stores a record under an ISN that has none. */
  public void insertAt(Writer writer, long isn, FieldRecord record) {
    checkReferences(writer, record);
    synchronized (lock) {
      insert(writer.transaction(), isn, record);
    }
  }

  /** Changes a record, and those that follow it by a constraint. */
  public void update(Writer writer, long isn, FieldRecord old, FieldRecord next) {
    change(writer, new Change(file, isn, old, next));
  }

  /** Deletes a record, and changes those that follow it by a constraint. */
  public void delete(Writer writer, long isn, FieldRecord old) {
    change(writer, new Change(file, isn, old, null));
  }

  void collect(Transaction.Touched touched, WriteSet changes) {
    Vault vault = file.vault();
    touched.collected = true;
    for (long isn : touched.isns) {
      WriteSet.RecordId id = new WriteSet.RecordId(file.number(), isn);
      byte[] stored = requireNonNull(file.pendingRecords.get(isn)).data;
      if (stored == null) {
        changes.deletedRecords.add(id);
      } else {
        changes.storedRecords.put(id, vault == null ? stored : vault.seal(isn, stored));
      }
    }
    if (vault == null) {
      collectKeys(touched, changes);
    }
    if (touched.inserted) {
      changes.topIsns.put(file.number(), topIsn());
    }
  }

  /** Drops pending changes that the store now has, which changes nothing for a reader. */
  void settle(Transaction.Touched touched) {
    Vault vault = file.vault();
    if (vault != null) {
      WriteSet keys = new WriteSet();
      collectKeys(touched, keys);
      vault.apply(keys.addedKeys, keys.removedKeys);
    }
    drop(touched, pending -> pending.data == null);
  }

  /** Drops pending changes that are backed out. */
  void withdraw(Transaction.Touched touched) {
    Vault vault = file.vault();
    if (vault != null && touched.collected) {
      vault.forgetKeys();
    }
    drop(touched, pending -> touched.inserted);
    file.announceChange();
  }

  private void collectKeys(Transaction.Touched touched, WriteSet changes) {
    for (byte[] key : touched.keys) {
      boolean removed = requireNonNull(file.pendingKeys.get(key)).data == null;
      (removed ? changes.removedKeys : changes.addedKeys).add(key);
    }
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

  /** Nothing follows from a new record, so the check needs no ISN and no lock. */
  private void checkReferences(Writer writer, FieldRecord record) {
    if (!file.references.isEmpty()) {
      Cascade.of(new Change(file, /* isn= */ 0, null, record), writer);
    }
  }

  private void insert(Transaction transaction, long isn, FieldRecord record) {
    publishAll(transaction, List.of(Step.of(new Change(file, isn, null, record))));
    transaction.touch(file).inserted = true;
    topIsn.accumulateAndGet(isn, Math::max);
  }

  private void change(Writer writer, Change first) {
    List<Step> steps =
        file.isConstrained()
            ? Cascade.of(first, writer).stream().map(Step::of).toList()
            : List.of(Step.of(first));
    // Locks are taken by file number, so that two cascades cannot wait for each other.
    NavigableMap<Integer, FileChanger> contended = new TreeMap<>();
    for (Step step : steps) {
      if (!step.keys().unique().isEmpty()) {
        contended.put(step.file().number(), step.file().changer());
      }
    }
    publishLocked(contended.values().iterator(), writer.transaction(), steps);
  }

  private static void publishLocked(
      Iterator<FileChanger> toLock, Transaction transaction, List<Step> steps) {
    if (!toLock.hasNext()) {
      publishAll(transaction, steps);
      return;
    }
    FileChanger next = toLock.next();
    synchronized (next.lock) {
      publishLocked(toLock, transaction, steps);
    }
  }

  /** All that can refuse comes before the first step shows. */
  private static void publishAll(Transaction transaction, List<Step> steps) {
    UniqueCheck.run(transaction, steps);
    long growth = 0;
    for (Step step : steps) {
      growth += step.growth();
    }
    transaction.grow(growth);
    steps.forEach(step -> step.file().changer().publish(transaction, step));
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

  private void publish(Transaction transaction, Step step) {
    Transaction.Touched touched = transaction.touch(file);
    touched.isns.add(step.isn());
    file.pendingRecords.put(step.isn(), new Pending(transaction, step.stored()));
    toggle(touched, step.keys().added(), new Pending(transaction, Row.NO_DATA));
    toggle(touched, step.keys().removed(), new Pending(transaction, null));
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
}
