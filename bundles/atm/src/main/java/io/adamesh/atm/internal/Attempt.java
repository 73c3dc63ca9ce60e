package io.adamesh.atm.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.adamesh.api.Text;
import io.adamesh.api.transactions.GlobalTransaction;
import io.adamesh.api.transactions.Verdict;
import io.adamesh.atm.internal.engine.Engine;
import io.adamesh.atm.internal.log.Entry;
import io.adamesh.atm.internal.log.LogException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One commit, on a thread of the manager. The engine asks its databases in turn, so the first
 * question of each phase is put to all.
 *
 * <pre>
 * prepare all -> log DECIDING -> ET to those that cannot prepare -> log COMMITTING -> commit all
 *                '------------- only if there are such -----------'
 * </pre>
 */
final class Attempt extends SecondPhase {
  private final GlobalTransaction transaction;
  private final Map<Integer, CompletableFuture<Boolean>> completions = new HashMap<>();

  /** Null until the first phase has run. */
  private @Nullable Verdict verdict;

  private boolean decided;
  private boolean othersAsked;

  Attempt(Books books, String id, GlobalTransaction transaction) {
    super(
        books,
        Entry.of(
            id,
            Entry.State.DECIDING,
            transaction.job(),
            transaction.resourceManagers(),
            transaction.others(),
            books.host.clock().instant()),
        any -> true,
        any -> false);
    this.transaction = transaction;
  }

  Verdict run() {
    if (entry.resourceManagers().isEmpty()) {
      verdict = commitOthers();
    } else {
      Engine.commit(this, entry.resourceManagers());
    }
    Verdict reached = requireNonNull(verdict);
    if (!decided && othersAsked) {
      settleUndecided(reached);
    }
    if (!dissenters.isEmpty()) {
      return new Verdict(
          Verdict.Kind.MIXED,
          "an operator has forced the databases "
              + Text.listed(dissenters)
              + " to end in the other way");
    }
    return reached.kind() == Verdict.Kind.COMMITTED
        ? reached
        : new Verdict(reached.kind(), reached.cause() + " (" + entry.id() + ")");
  }

  @Override
  public boolean prepare(int target) {
    if (verdict == null) {
      Verdict prepared =
          Books.await(transaction.prepare(entry.id()))
              .orElse(new Verdict(Verdict.Kind.BACKED_OUT, "the manager was halted"));
      verdict =
          prepared.kind() == Verdict.Kind.COMMITTED && !entry.others().isEmpty()
              ? commitOthers()
              : prepared;
    }
    return commits(verdict);
  }

  @Override
  public boolean save(String engineId, byte[] engineState) {
    if (decided) {
      return super.save(engineId, engineState);
    }
    LogException failure = write(entry.committing(engineId, engineState));
    decided = failure == null;
    if (failure != null && !othersAsked) {
      verdict =
          new Verdict(
              failure.mayBeWritten() ? Verdict.Kind.IN_DOUBT : Verdict.Kind.NO_LOG,
              String.valueOf(failure.getMessage()));
    }
    return decided;
  }

  /**
   * The engine backs out whenever it has no decision, but that is right only where the verdict says
   * so.
   */
  @Override
  public void backOut(int target) {
    Verdict reached =
        requireNonNullElse(
            verdict, new Verdict(Verdict.Kind.BACKED_OUT, "the engine would not begin"));
    verdict = reached;
    if (reached.kind() == Verdict.Kind.IN_DOUBT || Thread.currentThread().isInterrupted()) {
      return;
    }
    boolean commit = commits(reached);
    if (Books.await(complete(target, commit)).equals(Optional.of(!commit))) {
      // Recovery records it.
      dissenters.add(target);
    }
  }

  @Override
  CompletableFuture<Boolean> complete(int target, boolean commit) {
    if (completions.isEmpty()) {
      entry.resourceManagers().forEach(each -> completions.put(each, super.complete(each, commit)));
      // One wait for all wakes this thread once.
      Books.await(
          CompletableFuture.allOf(completions.values().toArray(CompletableFuture<?>[]::new)));
    }
    return requireNonNull(completions.get(target));
  }

  @Override
  public void finished() {
    if (decided) {
      super.finished();
    }
  }

  /** The entry keeps recovery from backing out what such a database may have decided to commit. */
  private Verdict commitOthers() {
    LogException failure = write(entry);
    if (failure != null) {
      return new Verdict(Verdict.Kind.NO_LOG, String.valueOf(failure.getMessage()));
    }
    othersAsked = true;
    Verdict outcome =
        Books.await(transaction.commitOthers())
            .orElse(new Verdict(Verdict.Kind.IN_DOUBT, "the manager was halted"));
    if (outcome.kind() == Verdict.Kind.MIXED || outcome.kind() == Verdict.Kind.IN_DOUBT) {
      entry = entry.noting(outcome.cause());
    }
    if (outcome.kind() == Verdict.Kind.MIXED
        || (outcome.kind() == Verdict.Kind.IN_DOUBT && entry.others().size() > 1)) {
      books.count(Count.MIXED);
    }
    return outcome;
  }

  private void settleUndecided(Verdict reached) {
    boolean allTold =
        completions.values().stream()
            .allMatch(each -> each.isDone() && !each.isCompletedExceptionally());
    if (reached.kind() == Verdict.Kind.BACKED_OUT
        || (reached.kind() == Verdict.Kind.COMMITTED && allTold)) {
      books.log.remove(entry.id());
    } else if (entry.resourceManagers().isEmpty()) {
      write(entry.in(Entry.State.MIXED));
    } else {
      write(entry);
      books.tellUndecided(entry);
    }
  }

  private static boolean commits(Verdict verdict) {
    return verdict.kind() == Verdict.Kind.COMMITTED || verdict.kind() == Verdict.Kind.MIXED;
  }
}
