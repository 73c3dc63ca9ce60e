package io.adamesh.cas.internal;

import io.adamesh.api.coordinator.SessionDirectory;
import io.adamesh.cas.internal.engine.Note;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** The directory of a node without a group, whose clients can still come back to it. */
final class LocalDirectory implements SessionDirectory {
  private static final int MOST = 50_000;

  /** In the order of their last use. */
  private final Map<String, byte[]> entries = new LinkedHashMap<>();

  @Override
  public synchronized CompletableFuture<Taken> take(String key) {
    long now = Note.nowMicros();
    byte[] old = entries.remove(key);
    put(key, Note.taken(old, now));
    return CompletableFuture.completedFuture(Note.outcome(old, now));
  }

  @Override
  public synchronized CompletableFuture<Boolean> write(
      String key, long fence, long serial, byte[] notes) {
    byte[] kept = Note.later(entries.remove(key), Note.of(fence, serial, notes));
    put(key, kept);
    return CompletableFuture.completedFuture(Note.fenceOf(kept) == fence);
  }

  private void put(String key, byte[] entry) {
    entries.put(key, entry);
    if (entries.size() > MOST) {
      entries.remove(entries.keySet().iterator().next());
    }
  }
}
