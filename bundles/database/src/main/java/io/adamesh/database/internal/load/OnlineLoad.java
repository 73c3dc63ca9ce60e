package io.adamesh.database.internal.load;

import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoreException;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Constraint;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Adds records to a file of a running database, in many short batches between which other files'
 * commits go on. Nobody else may use the file, or change one that is tied to it, from {@link #run}
 * until {@link LoadLog#settleAll} has kept or undone the records.
 */
public final class OnlineLoad {
  private final Store store;
  private final DataFile file;
  private final Loader loader;

  /** Changes nothing yet. */
  public OnlineLoad(Store store, DataFile file, Encoding encoding, Path source) {
    this.store = store;
    this.file = file;
    this.loader =
        new Loader(
            source,
            file.number(),
            file.fdt(),
            encoding,
            file.index(),
            file.ownerLength(),
            file.vault(),
            file.changer().topIsn());
  }

  /** Returns the number of records once the load is final. */
  public long run(FileSetup.Progress progress) {
    LoadLog log = new LoadLog(store, file.number());
    log.start();
    AtomicBoolean hasWritten = new AtomicBoolean();
    long records =
        loader.read(
            chunk -> {
              if (hasWritten.getAndSet(true)) {
                store.checkRoomToUndo();
              }
              try (Store.Batch batch = store.begin()) {
                loader.write(batch, chunk);
                log.note(batch, chunk.stream().mapToLong(entry -> entry.record().key()));
                batch.commit();
              }
            },
            progress);
    for (Constraint constraint : file.fdt().constraints()) {
      OptionalLong orphan =
          Constraints.findOrphan(
              store, file.number(), constraint, count -> progress.working(file.number(), count));
      if (orphan.isPresent()) {
        throw loader.faultOfRecord(orphan.getAsLong(), Constraints.orphanFault(constraint));
      }
    }
    try {
      log.finish(loader.topIsn());
    } catch (StoreException e) {
      throw new StoreException("the file has all of the records or none, as FILES will show", e);
    }
    return records;
  }
}
