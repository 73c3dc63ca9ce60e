package io.adamesh.database.internal.data;

import io.adamesh.fields.value.FieldRecord;
import org.jspecify.annotations.Nullable;

/**
 * A change as rows, ready to be shown.
 *
 * @param stored the record's new stored form, or null if it goes
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Step(DataFile file, long isn, byte @Nullable [] stored, FileIndex.Difference keys) {
  /** Refuses a record that is too long, or whose keys cannot be made. */
  static Step of(Change change) {
    FieldRecord next = change.next();
    byte[] stored = next == null ? null : next.toStored();
    if (stored != null && stored.length > Limits.RECORD_BYTES) {
      throw Refusal.RECORD_TOO_LONG.exception();
    }
    DataFile file = change.file();
    FileIndex.Difference keys = file.index().difference(change);
    Vault vault = file.vault();
    if (vault != null && !vault.hasRoomFor(keys)) {
      throw Refusal.CIPHERED_INDEX_FULL.exception();
    }
    return new Step(file, change.isn(), stored, keys);
  }

  /** How much more memory the transaction takes with it. */
  long growth() {
    Pending replaced = file.pendingRecords.get(isn);
    return bytesOf(stored)
        - (replaced == null ? 0 : bytesOf(replaced.data))
        + growth(keys.added())
        + growth(keys.removed());
  }

  private long growth(Iterable<byte[]> toggled) {
    long bytes = 0;
    for (byte[] key : toggled) {
      bytes += file.pendingKeys.containsKey(key) ? -bytesOf(key) : bytesOf(key);
    }
    return bytes;
  }

  private static long bytesOf(byte @Nullable [] row) {
    return Transaction.ROW_OVERHEAD_BYTES + (row == null ? 0L : row.length);
  }
}
