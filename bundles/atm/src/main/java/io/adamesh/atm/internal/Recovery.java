package io.adamesh.atm.internal;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.Text;
import io.adamesh.api.transactions.ResourceManager;
import io.adamesh.atm.internal.engine.Engine;
import io.adamesh.atm.internal.log.DecisionLog;
import io.adamesh.atm.internal.log.Entry;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finishes what a crash or a lost link has left. It touches another manager's transaction only if
 * an operator has forced it.
 */
final class Recovery {
  /** The note of a transaction that was parked after its decision. */
  static final String PARKED_COMMIT = "the decision was to commit";

  private final Books books;
  private final DecisionLog log;

  Recovery(Books books) {
    this.books = books;
    log = books.log;
  }

  /** Deals with what the last run has left, before any new commit. */
  void onStart(String restart) {
    for (Entry entry : log.entries()) {
      if (entry.state() == Entry.State.DECIDING && entry.resourceManagers().isEmpty()) {
        log.write(entry.in(Entry.State.MIXED));
        books.recordMixed(
            entry,
            "the manager ended while the databases "
                + Text.listed(entry.others())
                + " were being committed one by one");
      } else if (entry.isInDoubt() && !restart.equals("NORMAL")) {
        park(
            entry.noting(
                entry.state() == Entry.State.COMMITTING
                    ? PARKED_COMMIT
                    : "the decision is unknown"),
            restart);
      } else if (entry.state() == Entry.State.DECIDING) {
        books.tellUndecided(entry);
      }
    }
  }

  /**
   * For TMRESTART=FORCEALL, parks what other managers had left at this one's start. Each round does
   * it, since links and databases may come up later than the manager.
   */
  void parkOthers(Survey survey, Instant start) {
    for (String id : survey.byTransaction().keySet()) {
      if (!log.owns(id)
          && Reports.isOverdue(survey, id)
          && survey.preparedSince(id).isBefore(start)
          && books.claimed.add(id)) {
        try {
          if (log.find(id) == null) {
            park(
                survey.entryFor(id, Entry.State.PARKED).noting("it is another manager's"),
                "FORCEALL");
          }
        } finally {
          books.claimed.remove(id);
        }
      }
    }
  }

  Survey survey() {
    return Survey.take(
        books.host,
        log.entries().stream()
            .filter(Entry::isInDoubt)
            .flatMap(entry -> entry.resourceManagers().stream()));
  }

  /** Makes one round, and returns the survey that it went by. */
  Survey run() {
    Survey survey = survey();
    Set<String> ids = new LinkedHashSet<>(survey.byTransaction().keySet());
    log.entries().stream().filter(Entry::isInDoubt).forEach(entry -> ids.add(entry.id()));
    for (String id : ids) {
      if (!Thread.currentThread().isInterrupted() && books.claimed.add(id)) {
        try {
          recover(id, survey);
        } finally {
          books.claimed.remove(id);
        }
      }
    }
    return survey;
  }

  /** The caller has claimed the transaction. */
  void recover(String id, Survey survey) {
    // The fault is read first: it is cleared only once the entries are complete.
    boolean complete = log.fault().isEmpty();
    Entry entry = log.find(id);
    Entry.State state = entry == null ? Entry.State.MIXED : entry.state();
    switch (state) {
      case COMMITTING -> replay(requireNonNull(entry), survey);
      case FORCED_COMMIT, FORCED_BACKOUT -> end(id, state == Entry.State.FORCED_COMMIT, survey);
      case MIXED -> {
        if (complete && log.owns(id)) {
          backOutUndecided(id, survey);
        }
      }
      case DECIDING, PARKED -> {}
    }
  }

  private void onRecovered(String id, String outcome) {
    books.count(Count.RECOVERED);
    books
        .host
        .messages()
        .issue("AMH1405I", "Transaction " + id + " is " + outcome + " by recovery");
  }

  private void replay(Entry entry, Survey survey) {
    Engine.replay(
        new SecondPhase(
            books, entry, survey.answered()::contains, survey.branchesOf(entry.id())::containsKey) {
          @Override
          public void finished() {
            super.finished();
            onRecovered(entry.id(), "committed at " + Text.listed(entry.resourceManagers()));
          }
        },
        entry.engineId());
  }

  /**
   * With no entry, it was never decided, or it is over and the survey is out of date. Backing out
   * does nothing in the second case.
   */
  private void backOutUndecided(String id, Survey survey) {
    survey
        .branchesOf(id)
        .forEach(
            (target, branch) -> {
              if (branch.state() == ResourceManager.State.FORCED_COMMIT) {
                books.recordForcedBranch(
                    survey.entryFor(id, Entry.State.MIXED), target, /* committed= */ true);
              } else if (branch.state() == ResourceManager.State.FORCED_BACKOUT) {
                books.database(target).forget(id);
              } else if (isStillPrepared(id, target)
                  && Books.await(
                          books
                              .database(target)
                              .complete(id, /* commit= */ false, /* forced= */ false))
                      .isPresent()) {
                onRecovered(id, "backed out at database " + target);
              }
            });
  }

  private boolean isStillPrepared(String id, int target) {
    return Books.await(books.database(target).branches()).orElse(List.of()).stream()
        .anyMatch(each -> each.transaction().equals(id));
  }

  /**
   * Carries out an operator's decision. Another manager's database remembers it, for that manager
   * to find.
   */
  private void end(String id, boolean commit, Survey survey) {
    boolean own = log.owns(id);
    for (int target : survey.branchesOf(id).keySet()) {
      Optional<Boolean> committed =
          Books.await(books.database(target).complete(id, commit, /* forced= */ !own));
      if (committed.equals(Optional.of(!commit))) {
        books.recordMixed(
            survey.entryFor(id, Entry.State.MIXED),
            "database " + target + " was forced to " + (commit ? "back out" : "commit"));
      }
      if (own && committed.isPresent()) {
        books.database(target).forget(id);
      }
    }
  }

  private void park(Entry entry, String restart) {
    log.write(entry.in(Entry.State.PARKED));
    books
        .host
        .messages()
        .issue(
            "AMH1406W",
            "Transaction "
                + entry.id()
                + " is suspect by TMRESTART="
                + restart
                + ", and waits for ATM FORCE: "
                + entry.note());
  }
}
