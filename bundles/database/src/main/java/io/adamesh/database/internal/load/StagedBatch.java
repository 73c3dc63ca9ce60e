package io.adamesh.database.internal.load;

import io.adamesh.database.internal.store.Page;
import io.adamesh.database.internal.store.Span;
import io.adamesh.database.internal.store.Store;
import io.adamesh.database.internal.store.StoredFile;
import io.adamesh.database.internal.store.WriteSet;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A batch that may stay open for long, since it lets other commits pass. The records of new files
 * and the keys of new descriptors reach the store in short turns, where nobody looks for them until
 * {@link #commit} defines the files. {@link Leftovers} removes them if that never comes.
 */
public final class StagedBatch implements Store.Batch {
  private static final Duration TURN = Duration.ofMillis(50);

  private final Store store;
  private final Map<Integer, StoredFile> definitions = new TreeMap<>();
  private final Map<Integer, Long> topIsns = new HashMap<>();
  private Store.@Nullable Batch turn;
  private long turnEndNanos;

  /** The store must have no {@link Leftovers}. */
  public StagedBatch(Store store) {
    this.store = store;
  }

  @Override
  public void defineFile(StoredFile file) {
    definitions.put(file.number(), file);
    WriteSet mark = new WriteSet();
    mark.addedKeys.add(Leftovers.markOf(file.number()));
    turn().write(mark);
  }

  @Override
  public void write(WriteSet changes) {
    topIsns.putAll(changes.topIsns);
    turn().write(changes);
  }

  @Override
  public byte @Nullable [] record(int file, long isn) {
    return turn().record(file, isn);
  }

  @Override
  public Page<byte[]> keys(Span<byte[]> span, int limit) {
    return turn().keys(span, limit);
  }

  @Override
  public void clear() {
    throw new UnsupportedOperationException("what is staged can only add to a store");
  }

  /** Writes all but the definitions, and returns every file as the commit will leave it. */
  public Collection<StoredFile> flush() {
    endTurn();
    Map<Integer, StoredFile> all = new TreeMap<>();
    store.files().forEach(file -> all.put(file.number(), file));
    definitions.values().forEach(file -> all.put(file.number(), withTopIsn(file)));
    return all.values();
  }

  @Override
  public void commit() {
    if (!definitions.isEmpty()) {
      Store.Batch last = turn();
      WriteSet marks = new WriteSet();
      for (StoredFile file : definitions.values()) {
        last.defineFile(withTopIsn(file));
        marks.removedKeys.add(Leftovers.markOf(file.number()));
      }
      last.write(marks);
      endTurn();
    }
  }

  /** Frees the store's writer. What earlier turns wrote stays for {@link Leftovers}. */
  @Override
  public void close() {
    if (turn != null) {
      turn.close();
      turn = null;
    }
  }

  private Store.Batch turn() {
    if (System.nanoTime() - turnEndNanos > 0) {
      endTurn();
    }
    if (turn == null) {
      turn = store.begin();
      turnEndNanos = System.nanoTime() + TURN.toNanos();
    }
    return turn;
  }

  private void endTurn() {
    try {
      if (turn != null) {
        turn.commit();
      }
    } finally {
      close();
    }
  }

  private StoredFile withTopIsn(StoredFile file) {
    return new StoredFile(
        file.number(),
        file.definition(),
        file.definedMicros(),
        topIsns.getOrDefault(file.number(), file.topIsn()),
        file.ownerLength(),
        file.ciphered());
  }
}
