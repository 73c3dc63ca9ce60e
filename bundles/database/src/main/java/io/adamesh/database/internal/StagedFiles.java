package io.adamesh.database.internal;

import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.load.FileSetup;
import io.adamesh.database.internal.load.Leftovers;
import io.adamesh.database.internal.load.StagedBatch;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoreException;
import io.adamesh.database.internal.utility.Subject;
import java.util.List;

/**
 * New files and indexes that a store holds out of sight, until a RELOAD ends one way or another.
 */
final class StagedFiles {
  private final Subject database;
  private final Store store;
  private final StagedBatch batch;
  private final List<String> outcomes;
  private final List<DataFile> files;

  /** Does all the work but the last, short write. If it fails, it leaves nothing. */
  StagedFiles(Subject database, Store store, FileSetup setup) {
    this.database = database;
    this.store = store;
    this.batch = new StagedBatch(store);
    Leftovers.removeAll(store);
    try {
      outcomes = setup.stage(batch);
      files = setup.serve(batch.flush());
    } catch (RuntimeException | Error e) {
      abandon();
      throw e;
    }
  }

  /**
   * Defines the files in the store, and returns all that have a statement.
   *
   * @throws StoreException if the store was lost since the staging; it has all of them or none
   */
  List<DataFile> commit() {
    try (batch) {
      batch.commit();
    }
    outcomes.forEach(database.progress()::done);
    return files;
  }

  void abandon() {
    try {
      batch.close();
      Leftovers.removeAll(store);
    } catch (StoreException e) {
      database.issue("AMH0628W", "will clear up after a refused RELOAD later: " + e.getMessage());
    }
  }
}
