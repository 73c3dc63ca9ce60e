package io.adamesh.database.internal.load;

import io.adamesh.database.internal.data.FileIndex;
import io.adamesh.database.internal.store.Page;
import io.adamesh.database.internal.store.Row;
import io.adamesh.database.internal.store.Span;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoreException;
import io.adamesh.database.internal.store.StoredFile;
import io.adamesh.database.internal.store.WriteSet;
import io.adamesh.fields.fdt.Definition;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Removes what a {@link StagedBatch} wrote and never committed, also after a crash. It goes by the
 * stored FDTs, so it may be cut off and run again. Each file that may have leftovers has a mark
 * among the index keys, above those of {@link LoadLog}.
 *
 * <pre>
 *   | 0: 2 | 3: 1 | file: 2 |
 * </pre>
 */
public final class Leftovers {
  private static final byte KIND = 3;
  private static final int BATCH_ROWS = 5000;
  private static final Span<byte[]> MARKS = Span.keys(markOf(0), new byte[] {0, 0, KIND + 1});

  private Leftovers() {}

  /** Other users of the store may go on meanwhile, but no batch may be staged. */
  public static void removeAll(Store store) {
    for (List<Row<byte[]>> first = store.keys(MARKS, 1).rows();
        !first.isEmpty();
        first = store.keys(MARKS, 1).rows()) {
      byte[] mark = first.get(0).key();
      int file = ByteBuffer.wrap(mark).getChar(mark.length - Short.BYTES);
      if (file == 0 || !Arrays.equals(mark, markOf(file))) {
        throw StoreException.damaged("the mark of an unfinished change", mark);
      }
      remove(store, file);
      WriteSet changes = new WriteSet();
      changes.removedKeys.add(mark);
      commit(store, changes);
    }
  }

  static byte[] markOf(int file) {
    return new byte[] {0, 0, KIND, (byte) (file >> Byte.SIZE), (byte) file};
  }

  private static void remove(Store store, int file) {
    Optional<StoredFile> stored =
        store.files().stream().filter(each -> each.number() == file).findFirst();
    Set<String> descriptors =
        stored.stream()
            .flatMap(each -> FileSetup.storedFdt(each).descriptors().stream())
            .map(Definition::name)
            .collect(Collectors.toSet());
    removeKeys(store, file, descriptors);
    if (stored.isEmpty()) {
      removeRecords(store, file);
    }
  }

  /** Leaps over the indexes that stay. */
  private static void removeKeys(Store store, int file, Set<String> kept) {
    Span<byte[]> unread = FileIndex.spanOfFile(file);
    for (List<Row<byte[]>> first = store.keys(unread, 1).rows();
        !first.isEmpty();
        first = store.keys(unread, 1).rows()) {
      byte[] key = FileIndex.checked(first.get(0).key());
      byte[] end = FileIndex.endOfDescriptor(key);
      if (kept.contains(FileIndex.descriptorOf(key))) {
        unread = unread.from(end);
      } else {
        WriteSet changes = new WriteSet();
        for (Row<byte[]> row : store.keys(unread.below(end), BATCH_ROWS).rows()) {
          changes.removedKeys.add(row.key());
          unread = unread.after(row.key());
        }
        commit(store, changes);
      }
    }
  }

  private static void removeRecords(Store store, int file) {
    Span<Long> unread = Span.isns(1, Store.MAX_ISN);
    for (boolean more = true; more; ) {
      Page<Long> page = store.records(file, unread, BATCH_ROWS);
      WriteSet changes = new WriteSet();
      for (Row<Long> row : page.rows()) {
        changes.deletedRecords.add(new WriteSet.RecordId(file, row.key()));
        unread = unread.after(row.key());
      }
      commit(store, changes);
      more = page.cut();
    }
  }

  private static void commit(Store store, WriteSet changes) {
    try (Store.Batch batch = store.begin()) {
      batch.write(changes);
      batch.commit();
    }
  }
}
