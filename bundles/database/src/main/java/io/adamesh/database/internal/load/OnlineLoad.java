package io.adamesh.database.internal.load;

import io.adamesh.database.internal.data.DataFile;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoreException;
import io.adamesh.database.internal.store.StoredFile;
import io.adamesh.fields.Encoding;
import io.adamesh.fields.fdt.Constraint;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;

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
            source, file.number(), file.fdt(), encoding, file.index(), file.changer().topIsn());
  }

  /** A file, and all that constraints lead to from it in any number of steps. */
  public static Set<Integer> tiedTo(int file, List<StoredFile> files) {
    List<List<Integer>> ties =
        files.stream()
            .flatMap(
                each ->
                    FileSetup.storedFdt(each).constraints().stream()
                        .map(constraint -> List.of(each.number(), constraint.otherFile())))
            .toList();
    Set<Integer> tied = new TreeSet<>(Set.of(file));
    for (int known = 0; known < tied.size(); ) {
      known = tied.size();
      for (List<Integer> tie : ties) {
        if (!Collections.disjoint(tie, tied)) {
          tied.addAll(tie);
        }
      }
    }
    return tied;
  }

  /** Returns the number of records once the load is final. */
  public long run(FileSetup.Progress progress) {
    LoadLog log = new LoadLog(store, file.number());
    log.start();
    long records =
        loader.read(
            chunk -> {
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
