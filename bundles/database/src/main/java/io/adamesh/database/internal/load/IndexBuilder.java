package io.adamesh.database.internal.load;

import io.adamesh.database.internal.data.FileIndex;
import io.adamesh.database.internal.data.Limits;
import io.adamesh.database.internal.data.Refusal;
import io.adamesh.database.internal.data.Vault;
import io.adamesh.database.internal.store.Page;
import io.adamesh.database.internal.store.Row;
import io.adamesh.database.internal.store.Span;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoreReader;
import io.adamesh.database.internal.store.WriteSet;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.fdt.Definition;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.value.FieldRecord;
import java.util.List;
import java.util.function.LongConsumer;

/** Builds the indexes of descriptors that are new to a file, while nobody uses the file. */
final class IndexBuilder {
  private static final int PAGE_RECORDS = 1000;

  private final Store store;
  private final Store.Batch batch;
  private final int file;
  private final Fdt fdt;
  private final FileIndex index;

  IndexBuilder(Store store, Store.Batch batch, int file, Fdt fdt, FileIndex index) {
    this.store = store;
    this.batch = batch;
    this.file = file;
    this.fdt = fdt;
    this.index = index;
  }

  /** Stores a new record with its keys, or fails if one of those is unique and taken. */
  static void add(Store.Batch batch, int file, Row<Long> record, FileIndex.Difference keys) {
    checkUnique(batch, keys);
    WriteSet changes = new WriteSet();
    changes.storedRecords.put(new WriteSet.RecordId(file, record.key()), record.data());
    changes.addedKeys.addAll(keys.added());
    batch.write(changes);
  }

  /** The same for a ciphered file, whose vault is thrown away unless the record is committed. */
  static void addSealed(
      Store.Batch batch, Vault vault, int file, Row<Long> record, FileIndex.Difference keys) {
    checkUnique(vault, keys);
    if (!vault.hasRoomFor(keys)) {
      throw Refusal.CIPHERED_INDEX_FULL.because(
          "the index of a ciphered file has at most " + Limits.CIPHERED_INDEX_BYTES + " bytes");
    }
    add(
        batch,
        file,
        new Row<>(record.key(), vault.seal(record.key(), record.data())),
        FileIndex.Difference.NONE);
    vault.apply(keys.added(), List.of());
  }

  /**
   * Fails, naming the field and the other record, if a batch has one of the unique keys already.
   */
  private static void checkUnique(StoreReader batch, FileIndex.Difference keys) {
    for (FileIndex.UniqueKey unique : keys.unique()) {
      List<byte[]> rivals = FileIndex.storedRivals(batch, unique);
      if (!rivals.isEmpty()) {
        throw taken(unique, FileIndex.isnOf(rivals.get(0)));
      }
    }
  }

  static FieldsException taken(FileIndex.UniqueKey unique, long byIsn) {
    String reason = "it is unique, and the record with ISN " + byIsn + " has the same value";
    return new FieldsException(Refusal.DUPLICATE_VALUE.response(), 0, reason)
        .in(unique.descriptor().name());
  }

  /**
   * Adds the keys of every record, and reports the count of records so far.
   *
   * @throws FieldsException naming the ISN and the field of a value that cannot be indexed
   */
  void build(List<Definition> descriptors, LongConsumer progress) {
    Span<Long> unread = Span.isns(1, Store.MAX_ISN);
    long count = 0;
    for (boolean more = !descriptors.isEmpty(); more; ) {
      Page<Long> page = store.records(file, unread, PAGE_RECORDS);
      for (Row<Long> row : page.rows()) {
        add(descriptors, row);
        progress.accept(++count);
        unread = unread.after(row.key());
      }
      more = page.cut();
    }
  }

  private void add(List<Definition> descriptors, Row<Long> row) {
    try {
      FileIndex.Difference keys =
          index.keysOf(descriptors, row.key(), FieldRecord.fromStored(fdt, row.data()));
      checkUnique(batch, keys);
      WriteSet changes = new WriteSet();
      changes.addedKeys.addAll(keys.added());
      batch.write(changes);
    } catch (FieldsException e) {
      throw new FieldsException(
          e.response(), e.subcode(), "ISN " + row.key() + ": " + e.getMessage());
    }
  }
}
