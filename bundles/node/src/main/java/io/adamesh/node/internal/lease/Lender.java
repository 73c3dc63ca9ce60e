package io.adamesh.node.internal.lease;

import io.adamesh.api.Registration;
import io.adamesh.api.cache.Leases;
import io.netty.util.collection.IntObjectHashMap;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The leases on one target of this node. It outlives the target. Any thread may use it. */
final class Lender {
  private static final Duration RECALL_PAUSE = Duration.ofMillis(100);

  private final int target;
  private final LeaseCore core;

  /** At most 65,535 files, each with at most one lease for each node. */
  private final IntObjectHashMap<LentFile> files = new IntObjectHashMap<>();

  private long allChanged;
  private volatile @Nullable CompletableFuture<?> unsettled;

  private static final class LentFile {
    final Map<Integer, Long> endNanosByNode = new HashMap<>();
    long changed;
  }

  Lender(int target, LeaseCore core) {
    this.target = target;
    this.core = core;
  }

  synchronized Grant grant(int file, int nodeId, long epoch, boolean seesAllChanges) {
    LentFile lent = fileOf(file);
    lent.endNanosByNode.put(nodeId, core.loop.nanoTime() + LeaseCore.DURATION.toNanos());
    return new Grant(epoch, Math.max(lent.changed, allChanged), allChanged, seesAllChanges);
  }

  synchronized void announce(int file) {
    if (file == Leases.ALL) {
      allChanged = core.nextVersion();
      files.forEach(this::recall);
    } else {
      LentFile lent = fileOf(file);
      lent.changed = core.nextVersion();
      recall(file, lent);
    }
  }

  /** Holds writers back until the leases that this node cannot know of have ended. */
  synchronized void outwaitEarlierLeases() {
    await(after(LeaseCore.DURATION.toNanos()));
  }

  /** Completes when no cache has what was announced so far. Null if none has now. */
  @Nullable CompletableFuture<?> unsettled() {
    CompletableFuture<?> pending = unsettled;
    return pending == null || pending.isDone() ? null : pending;
  }

  private LentFile fileOf(int file) {
    LentFile lent = files.get(file);
    if (lent == null) {
      lent = new LentFile();
      files.put(file, lent);
    }
    return lent;
  }

  private void recall(int file, LentFile lent) {
    if (lent.endNanosByNode.isEmpty()) {
      return;
    }
    long now = core.loop.nanoTime();
    lent.endNanosByNode.forEach(
        (nodeId, end) -> {
          if (end - now > 0) {
            CompletableFuture<Void> over = after(end - now);
            ask(nodeId, new FileId(target, file), over);
            await(over);
          }
        });
    lent.endNanosByNode.clear();
  }

  /** A request is sent once, so it is repeated in case another path has come up. */
  private void ask(int nodeId, FileId file, CompletableFuture<Void> over) {
    if (!over.isDone()) {
      core.request(nodeId, LeaseCore.RECALL, file)
          .whenComplete(
              (any, fault) -> {
                if (fault == null) {
                  over.complete(null);
                } else {
                  core.loop.schedule(RECALL_PAUSE, () -> ask(nodeId, file, over));
                }
              });
    }
  }

  private CompletableFuture<Void> after(long nanos) {
    CompletableFuture<Void> over = new CompletableFuture<>();
    Registration timer = core.loop.schedule(Duration.ofNanos(nanos), () -> over.complete(null));
    over.thenRun(timer::close);
    return over;
  }

  private void await(CompletableFuture<?> more) {
    CompletableFuture<?> before = unsettled();
    unsettled = before == null ? more : CompletableFuture.allOf(before, more);
  }
}
