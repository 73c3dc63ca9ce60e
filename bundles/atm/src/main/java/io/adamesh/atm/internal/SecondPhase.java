package io.adamesh.atm.internal;

import static java.util.Objects.requireNonNullElse;

import io.adamesh.atm.internal.engine.Work;
import io.adamesh.atm.internal.log.Entry;
import io.adamesh.atm.internal.log.LogException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tells a transaction's databases that it commits, and keeps its entry up to date. */
class SecondPhase implements Work {
  final Books books;
  Entry entry;

  /** The databases that were forced to back out. */
  final List<Integer> dissenters = new ArrayList<>();

  private final IntPredicate reachable;
  private final Set<Integer> confirmed = new HashSet<>();
  private final Set<Integer> unconfirmed = new HashSet<>();

  private final Predicate<Integer> forcedAt;

  SecondPhase(Books books, Entry entry, IntPredicate reachable, Predicate<Integer> forcedAt) {
    this.forcedAt = forcedAt;
    this.books = books;
    this.entry = entry;
    this.reachable = reachable;
  }

  CompletableFuture<Boolean> complete(int target, boolean commit) {
    return books.database(target).complete(entry.id(), commit, /* forced= */ false);
  }

  @Override
  public boolean commit(int target) {
    Optional<Boolean> committed =
        reachable.test(target) && !Thread.currentThread().isInterrupted()
            ? Books.await(complete(target, /* commit= */ true))
            : Optional.empty();
    if (committed.equals(Optional.of(false))) {
      dissenters.add(target);
      try {
        books.recordForcedBranch(entry, target, /* committed= */ false);
        entry = requireNonNullElse(books.log.find(entry.id()), entry);
      } catch (LogException askedAgainLater) {
        return false;
      }
    }
    (committed.isPresent() ? confirmed : unconfirmed).add(target);
    return committed.isPresent();
  }

  /** The decision is on disk already, and this only shortens the list of what is left. */
  @Override
  public boolean save(String engineId, byte[] engineState) {
    Entry next = entry.committing(engineId, engineState);
    return next.equals(entry) || write(next) == null;
  }

  @Override
  public byte[] saved() {
    return entry.engineState().array();
  }

  @Override
  public void finished() {
    if (confirmed.isEmpty() || !unconfirmed.isEmpty()) {
      throw new IllegalStateException(
          "The engine would end " + entry.id() + ", which is not committed everywhere");
    }
    forgetAgreeing();
    if (entry.note().isEmpty()) {
      books.log.removeSoon(entry.id());
    } else {
      write(entry.in(Entry.State.MIXED));
    }
  }

  @Override
  public boolean prepare(int target) {
    throw new IllegalStateException(entry.id() + " is decided");
  }

  @Override
  public void backOut(int target) {
    throw new IllegalStateException(entry.id() + " is decided");
  }

  /**
   * A branch that was forced to commit must be forgotten before the decision is, or it would look
   * wrong.
   */
  void forgetAgreeing() {
    entry.resourceManagers().stream()
        .filter(forcedAt)
        .forEach(target -> Books.await(books.database(target).forget(entry.id())));
  }

  /** Returns why that has failed, or null. */
  @Nullable LogException write(Entry next) {
    try {
      books.log.write(next);
      entry = next;
      return null;
    } catch (LogException failure) {
      return failure;
    }
  }
}
