package io.adamesh.database.internal.load;

import io.adamesh.database.internal.data.FileIndex;
import io.adamesh.database.internal.store.Row;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoredFile;
import io.adamesh.database.internal.store.WriteSet;
import io.adamesh.fields.FieldsException;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.value.FieldRecord;
import java.io.IOException;

/** Copies a backup's records and ET data into a batch, and builds the indexes on the way. */
final class Restorer {
  private final SavedData backup;
  private final Store.Batch batch;
  private final FileSetup.Progress progress;

  Restorer(SavedData backup, Store.Batch batch, FileSetup.Progress progress) {
    this.backup = backup;
    this.batch = batch;
    this.progress = progress;
  }

  /** The records of a ciphered file stay sealed, and have no keys in the store. */
  void copyRecords(StoredFile saved, Fdt fdt, FileIndex index) throws IOException {
    int file = saved.number();
    long count = 0;
    for (Row<Long> row = backup.nextRecord(); row != null; row = backup.nextRecord()) {
      try {
        IndexBuilder.add(
            batch,
            file,
            row,
            saved.ciphered()
                ? FileIndex.Difference.NONE
                : index.keysOf(row.key(), FieldRecord.fromStored(fdt, row.data())));
      } catch (FieldsException | IllegalArgumentException e) {
        throw new SetupException(
            "file " + file + ", ISN " + row.key(), String.valueOf(e.getMessage()));
      }
      progress.working(file, ++count);
    }
  }

  void copyRules() {
    WriteSet changes = new WriteSet();
    changes.addedKeys.addAll(backup.rules());
    batch.write(changes);
  }

  void copyEtData() throws IOException {
    for (Row<String> row = backup.nextEtData(); row != null; row = backup.nextEtData()) {
      WriteSet changes = new WriteSet();
      changes.etData.put(row.key(), row.data());
      batch.write(changes);
    }
  }
}
