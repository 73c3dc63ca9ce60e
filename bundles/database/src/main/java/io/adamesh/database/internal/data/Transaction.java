package io.adamesh.database.internal.data;

import io.adamesh.database.internal.memory.KeptMemory;
import io.adamesh.database.internal.store.KeyOrder;
import io.adamesh.database.internal.store.Row;
import io.adamesh.database.internal.store.WriteSet;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * One user's changes since its last commit. They stand in their files, where all users see them;
 * this knows which they are. The user has an exclusive hold on each record that it changes.
 */
public final class Transaction {
  /** What a pending record or key costs in memory beside its own bytes, roughly. */
  static final int ROW_OVERHEAD_BYTES = 160;

  private final KeptMemory kept;
  private final Map<DataFile, Touched> files = new LinkedHashMap<>();
  private long bytes;

  /** Starts with no changes. */
  public Transaction(KeptMemory kept) {
    this.kept = kept;
  }

  public boolean hasChanges() {
    return !files.isEmpty();
  }

  /** Whether the transaction has stored, changed or deleted a record. */
  public boolean hasChanged(DataFile file, long isn) {
    Touched touched = files.get(file);
    return touched != null && touched.isns.contains(isn);
  }

  /** What a commit has to write. */
  public WriteSet writeSet() {
    WriteSet changes = new WriteSet();
    files.forEach((file, touched) -> file.changer().collect(touched, changes));
    return changes;
  }

  /**
   * Shows a file's share of a prepared write set again, after a restart. The file is not ciphered.
   */
  public void reinstate(DataFile file, WriteSet changes) {
    Touched touched = touch(file);
    for (WriteSet.RecordId id : changes.records()) {
      if (id.file() == file.number()) {
        touched.isns.add(id.isn());
        file.pendingRecords.put(id.isn(), new Pending(this, changes.storedRecords.get(id)));
      }
    }
    reinstate(file, changes.addedKeys, new Pending(this, Row.NO_DATA));
    reinstate(file, changes.removedKeys, new Pending(this, null));
    touched.inserted = changes.topIsns.containsKey(file.number());
  }

  private void reinstate(DataFile file, List<byte[]> keys, Pending change) {
    for (byte[] key : keys) {
      if (ByteBuffer.wrap(key).getChar() == file.number()) {
        touch(file).keys.add(key);
        file.pendingKeys.put(key, change);
      }
    }
  }

  /** Forgets the changes, which the store now has. */
  public void committed() {
    files.forEach((file, touched) -> file.changer().settle(touched));
    reset();
  }

  /** Takes the changes out of their files. */
  public void backOut() {
    files.forEach((file, touched) -> file.changer().withdraw(touched));
    reset();
  }

  /** Accounts for memory that a change is about to take, or to free if it is negative. */
  void grow(long moreBytes) {
    if (bytes + moreBytes > Limits.TRANSACTION_BYTES || !KeptMemory.hasRoomFor(bytes, moreBytes)) {
      throw Refusal.TRANSACTION_TOO_LARGE.exception();
    }
    kept.add(moreBytes);
    bytes += moreBytes;
  }

  Touched touch(DataFile file) {
    return files.computeIfAbsent(file, unused -> new Touched());
  }

  private void reset() {
    files.clear();
    kept.add(-bytes);
    bytes = 0;
  }

  /** The rows of one file that have a pending change. */
  static final class Touched {
    final Set<Long> isns = new TreeSet<>();
    final Set<byte[]> keys = new TreeSet<>(KeyOrder.BYTES.comparator());
    boolean inserted;

    /** Whether a commit was tried, so that the store may have the changes. */
    boolean collected;
  }
}
