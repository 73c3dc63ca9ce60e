package io.adamesh.database.internal.call;

import io.adamesh.api.transactions.Prepare;
import io.adamesh.api.transactions.ResourceManager;
import io.adamesh.database.internal.data.Committer;
import io.adamesh.database.internal.data.Refusal;
import io.adamesh.database.internal.data.Transaction;
import io.adamesh.database.internal.data.Vault;
import io.adamesh.database.internal.store.Row;
import io.adamesh.database.internal.store.StoreException;
import io.adamesh.database.internal.store.StoredBranch;
import io.adamesh.database.internal.store.WriteSet;
import io.adamesh.database.internal.store.WriteSetCodec;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/**
 * A database's side of two-phase commit. No time limit and no lost client ends what is prepared
 * here.
 */
public final class PreparedBranches implements ResourceManager {
  private static final int LONGEST_ID = 64;

  private final Database database;
  private final Map<String, PreparedBranch> branches = new LinkedHashMap<>();
  private volatile Set<Integer> hidden = Set.of();
  private boolean closed;

  PreparedBranches(Database database) {
    this.database = database;
  }

  /** Takes up what the store has. Call it before the first call. */
  synchronized void recover() {
    for (StoredBranch stored : database.store.prepared()) {
      WriteSet changes =
          stored.state() == State.PREPARED ? WriteSetCodec.decode(stored) : new WriteSet();
      PreparedBranch branch =
          new PreparedBranch(
              stored.transaction(),
              stored.preparedMicros(),
              database.time,
              changes,
              new Transaction(database.kept));
      branch.state = stored.state();
      branch.holds().forEach(hold -> database.holds.retake(branch.holder, hold));
      for (int number :
          changes.records().stream().map(WriteSet.RecordId::file).collect(Collectors.toSet())) {
        // The records of a ciphered file are sealed, and no caller has brought the code yet.
        if (database.serves(number) && database.file(number).vault() == null) {
          branch.transaction.reinstate(database.file(number), changes);
        } else {
          branch.hidden.add(number);
        }
      }
      branches.put(branch.id, branch);
    }
    listHidden();
  }

  /**
   * Prepares the caller's transaction. Once that is on disk, the user is free to begin another.
   *
   * @param changes all that a commit would write
   */
  public void prepare(Exchange call, WriteSet changes, Runnable afterwards) {
    String id = Prepare.transactionOf(call.request);
    check(id);
    User user = call.user;
    PreparedBranch branch =
        new PreparedBranch(id, database.time.nowMicros(), database.time, changes, user.transaction);
    WriteSet rows = new WriteSet();
    rows.addedBranches.add(
        new StoredBranch(id, State.PREPARED, branch.preparedMicros, WriteSetCodec.encode(changes)));
    rows.topIsns.putAll(changes.topIsns);
    call.prepare(
        rows,
        () -> {
          synchronized (this) {
            branches.put(id, branch);
            database.holds.transfer(user.holds.holder, branch.holder, branch.holds());
          }
          user.transaction = new Transaction(database.kept);
          afterwards.run();
        });
  }

  /**
   * Refuses if a prepared transaction may replace a user's ET data: a restart must not go by the
   * old, and newer data would be overwritten.
   */
  public synchronized void checkEtData(String userId) {
    if (branches.values().stream()
        .anyMatch(
            each -> each.state == State.PREPARED && each.changes.etData.containsKey(userId))) {
      throw Refusal.ET_DATA_IN_DOUBT.exception();
    }
  }

  @Override
  public synchronized CompletableFuture<Boolean> complete(
      String transaction, boolean commit, boolean forced) {
    PreparedBranch branch = branches.get(transaction);
    if (closed) {
      return refusal("it is closing");
    } else if (branch == null) {
      return CompletableFuture.completedFuture(commit);
    } else if (branch.state != State.PREPARED) {
      return CompletableFuture.completedFuture(branch.state == State.FORCED_COMMIT);
    } else if (branch.writing != null) {
      return branch.writing.copy();
    } else if (branch.maybeCommitted != null && branch.maybeCommitted != commit) {
      return refusal("its store may have ended " + transaction + " in the other way");
    }
    CompletableFuture<Boolean> result = new CompletableFuture<>();
    branch.writing = result;
    Ending ending = new Ending(branch, commit, forced, result);
    if (branch.maybeCommitted == null) {
      ending.write();
    } else {
      database.lanes.quick().execute(ending::writeUnlessDone);
    }
    return result.copy();
  }

  @Override
  public synchronized CompletableFuture<?> forget(String transaction) {
    PreparedBranch branch = branches.get(transaction);
    if (closed) {
      return refusal("it is closing");
    } else if (branch == null || branch.state == State.PREPARED) {
      return CompletableFuture.completedFuture(null);
    } else if (branch.writing == null) {
      CompletableFuture<Boolean> result = new CompletableFuture<>();
      branch.writing = result;
      new Ending(branch, /* commit= */ false, /* forced= */ false, result).write();
      return result.copy();
    }
    return branch.writing.copy();
  }

  @Override
  public synchronized CompletableFuture<List<Branch>> branches() {
    long now = database.time.nanoTime();
    return CompletableFuture.completedFuture(
        branches.values().stream()
            .map(
                each -> new Branch(each.id, each.state, Duration.ofNanos(now - each.preparedNanos)))
            .toList());
  }

  /** The ID of a prepared transaction that has changed one of these files. */
  synchronized Optional<String> anyIn(IntPredicate files) {
    return branches.values().stream()
        .filter(
            each ->
                each.state == State.PREPARED
                    && each.changes.records().stream().anyMatch(id -> files.test(id.file())))
        .map(each -> each.id)
        .findFirst();
  }

  synchronized long count() {
    return branches.values().stream().filter(each -> each.state == State.PREPARED).count();
  }

  /** Whether a file has prepared changes that the checks of another change would not see. */
  boolean hides(int file) {
    return !hidden.isEmpty() && hidden.contains(file);
  }

  /** Takes no more requests, and waits for the writes under way. */
  void close() {
    List<CompletableFuture<Boolean>> writes;
    synchronized (this) {
      closed = true;
      writes =
          branches.values().stream().map(each -> each.writing).filter(Objects::nonNull).toList();
    }
    writes.forEach(write -> write.exceptionally(toldToItsCaller -> false).join());
  }

  private synchronized void check(String id) {
    if (!database.settings.prepares() || id.isEmpty() || id.length() > LONGEST_ID) {
      throw Refusal.CANNOT_PREPARE.exception();
    } else if (branches.containsKey(id)) {
      throw Refusal.ALREADY_PREPARED.exception();
    } else if (branches.size() >= MOST_BRANCHES) {
      throw Refusal.TOO_MANY_PREPARED.exception();
    }
  }

  private void listHidden() {
    hidden =
        branches.values().stream()
            .flatMap(each -> each.hidden.stream())
            .collect(Collectors.toUnmodifiableSet());
  }

  private <T> CompletableFuture<T> refusal(String cause) {
    return CompletableFuture.failedFuture(
        new IOException("DATABASE " + database.settings.databaseId() + ": " + cause));
  }

  /** The one write that applies a branch's changes, if it is to, and removes it from the store. */
  private final class Ending implements Committer.Listener {
    private final PreparedBranch branch;
    private final boolean commit;
    private final boolean forced;
    private final CompletableFuture<Boolean> result;

    Ending(
        PreparedBranch branch, boolean commit, boolean forced, CompletableFuture<Boolean> result) {
      this.branch = branch;
      this.commit = commit;
      this.forced = forced;
      this.result = result;
    }

    void write() {
      WriteSet rows = commit ? branch.changes : new WriteSet();
      rows.endedBranches.clear();
      rows.addedBranches.clear();
      rows.endedBranches.add(branch.id);
      if (forced) {
        rows.addedBranches.add(
            new StoredBranch(branch.id, forcedState(), branch.preparedMicros, Row.NO_DATA));
      }
      database.committer.commit(rows, this);
    }

    /** After a flush that failed, only the store can tell. */
    void writeUnlessDone() {
      try {
        if (database.store.prepared().stream()
            .anyMatch(
                each -> each.transaction().equals(branch.id) && each.state() == State.PREPARED)) {
          write();
        } else {
          onCommitted();
        }
      } catch (StoreException e) {
        onUndone(e);
      }
    }

    @Override
    public void onCommitted() {
      if (commit) {
        branch.transaction.committed();
      } else {
        branch.transaction.backOut();
      }
      branch.hidden.forEach(this::reveal);
      synchronized (PreparedBranches.this) {
        branch.writing = null;
        if (forced) {
          branch.state = forcedState();
        } else {
          branches.remove(branch.id);
        }
        if (!branch.hidden.isEmpty()) {
          branch.hidden.clear();
          listHidden();
        }
      }
      database.holds.releaseAll(branch.holder);
      result.complete(commit);
    }

    @Override
    public void onUndone(Throwable cause) {
      synchronized (PreparedBranches.this) {
        branch.writing = null;
      }
      result.completeExceptionally(cause);
    }

    @Override
    public void onInDoubt(Throwable cause) {
      synchronized (PreparedBranches.this) {
        branch.maybeCommitted = commit;
      }
      onUndone(cause);
    }

    private void reveal(int file) {
      Vault vault = database.serves(file) ? database.file(file).vault() : null;
      if (vault != null) {
        vault.forgetKeys();
      }
      database.onChange.accept(file);
    }

    private State forcedState() {
      return commit ? State.FORCED_COMMIT : State.FORCED_BACKOUT;
    }
  }
}
