package io.adamesh.database.internal.load;

import io.adamesh.database.internal.data.FileIndex;
import io.adamesh.database.internal.data.Limits;
import io.adamesh.database.internal.store.Page;
import io.adamesh.database.internal.store.Row;
import io.adamesh.database.internal.store.Span;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoreException;
import io.adamesh.database.internal.store.WriteSet;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.LongStream;

/**
 * Lets a load that was written in many batches be undone, also after a crash. It lives among the
 * index keys, under the file number 0, which no file has.
 *
 * <pre>
 *   | 0: 2 | version: 1 | file: 2 |                               the load is unfinished
 *   | 0: 2 | version: 1 | file: 2 | first ISN: 4 | last ISN: 4 |  it has stored these records
 * </pre>
 */
public final class LoadLog {
  private static final byte VERSION = 1;
  private static final int HEAD_BYTES = 5;
  private static final int BATCH_ROWS = 5000;

  private final Store store;
  private final int file;

  LoadLog(Store store, int file) {
    this.store = store;
    this.file = file;
  }

  /** Undoes each load that is unfinished, and drops the logs. Returns the files that changed. */
  public static List<Integer> settleAll(Store store, Runnable onStep) {
    Span<byte[]> logs = Span.keys(head(0), head(Limits.MAX_FILE_NUMBER + 1));
    List<Integer> undone = new ArrayList<>();
    List<Row<byte[]>> first = store.keys(logs, 1).rows();
    while (!first.isEmpty()) {
      byte[] key = checked(first.get(0).key());
      LoadLog log = new LoadLog(store, ByteBuffer.wrap(key).getChar(HEAD_BYTES - Short.BYTES));
      if (key.length == HEAD_BYTES) {
        log.undo(onStep);
        undone.add(log.file);
      }
      log.removeKeys(log.span(), any -> true, onStep);
      first = store.keys(logs, 1).rows();
    }
    return undone;
  }

  void start() {
    WriteSet changes = new WriteSet();
    changes.addedKeys.add(head(file));
    commit(changes);
  }

  /** Notes records in the batch that stores them. */
  void note(Store.Batch batch, LongStream isns) {
    long[] sorted = isns.sorted().toArray();
    WriteSet changes = new WriteSet();
    for (int first = 0, last = 0; last < sorted.length; last++) {
      if (last + 1 == sorted.length || sorted[last + 1] != sorted[last] + 1) {
        changes.addedKeys.add(
            ByteBuffer.allocate(HEAD_BYTES + Long.BYTES)
                .put(head(file))
                .putInt((int) sorted[first])
                .putInt((int) sorted[last])
                .array());
        first = last + 1;
      }
    }
    batch.write(changes);
  }

  /** Makes the load final. */
  void finish(long topIsn) {
    WriteSet changes = new WriteSet();
    changes.removedKeys.add(head(file));
    changes.topIsns.put(file, topIsn);
    commit(changes);
  }

  /** It needs neither the FDT nor an exit, and may be cut off and run again. */
  private void undo(Runnable onStep) {
    LongStream.Builder edges = LongStream.builder();
    forEachPage(
        span().after(head(file)),
        keys -> {
          for (byte[] key : keys) {
            ByteBuffer run = ByteBuffer.wrap(checked(key)).position(HEAD_BYTES);
            edges
                .add(Integer.toUnsignedLong(run.getInt()))
                .add(Integer.toUnsignedLong(run.getInt()));
          }
        });
    long[] runs = edges.build().toArray();
    if (runs.length > 0) {
      removeKeys(
          FileIndex.spanOfFile(file),
          key -> isInRun(runs, FileIndex.isnOf(FileIndex.checked(key))),
          onStep);
      removeRecords(runs, onStep);
    }
    WriteSet changes = new WriteSet();
    changes.removedKeys.add(head(file));
    commit(changes);
  }

  /** A damaged key must not remove records that no load stored, or the rules under file 0. */
  private static byte[] checked(byte[] key) {
    ByteBuffer in = ByteBuffer.wrap(key);
    boolean sound = key.length == HEAD_BYTES;
    if (key.length == HEAD_BYTES + Long.BYTES) {
      long further =
          Integer.toUnsignedLong(in.getInt(HEAD_BYTES + Integer.BYTES))
              - Integer.toUnsignedLong(in.getInt(HEAD_BYTES));
      sound = further >= 0 && further < Loader.CHUNK_RECORDS;
    }
    if (!sound || in.getChar(HEAD_BYTES - Short.BYTES) == 0) {
      throw StoreException.damaged("the log of a load", key);
    }
    return key;
  }

  /** The runs are first and last ISNs in turn, so an odd place in them is inside a run. */
  private static boolean isInRun(long[] runs, long isn) {
    int place = Arrays.binarySearch(runs, isn);
    return place >= 0 || (-place - 1) % 2 == 1;
  }

  private void removeRecords(long[] runs, Runnable onStep) {
    WriteSet changes = new WriteSet();
    for (int i = 0; i < runs.length; i += 2) {
      for (long isn = runs[i]; isn <= runs[i + 1]; isn++) {
        changes.deletedRecords.add(new WriteSet.RecordId(file, isn));
      }
      if (changes.deletedRecords.size() >= BATCH_ROWS || i + 2 == runs.length) {
        onStep.run();
        commit(changes);
        changes = new WriteSet();
      }
    }
  }

  private void removeKeys(Span<byte[]> span, Predicate<byte[]> doomed, Runnable onStep) {
    forEachPage(
        span,
        keys -> {
          onStep.run();
          WriteSet changes = new WriteSet();
          keys.stream().filter(doomed).forEach(changes.removedKeys::add);
          commit(changes);
        });
  }

  private void forEachPage(Span<byte[]> span, Consumer<List<byte[]>> action) {
    for (Span<byte[]> unread = span; ; ) {
      Page<byte[]> page = store.keys(unread, BATCH_ROWS);
      List<byte[]> keys = page.rows().stream().map(Row::key).toList();
      action.accept(keys);
      if (!page.cut()) {
        return;
      }
      unread = unread.after(keys.get(keys.size() - 1));
    }
  }

  private void commit(WriteSet changes) {
    if (!changes.isEmpty()) {
      try (Store.Batch batch = store.begin()) {
        batch.write(changes);
        batch.commit();
      }
    }
  }

  private Span<byte[]> span() {
    return Span.keys(head(file), head(file + 1));
  }

  /** A number above the highest file's carries into the version, and so still sorts last. */
  private static byte[] head(int file) {
    return ByteBuffer.allocate(HEAD_BYTES)
        .put((byte) 0)
        .putInt((VERSION << Short.SIZE) + file)
        .array();
  }
}
