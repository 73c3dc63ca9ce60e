package io.adamesh.atm.internal;

import static java.util.Objects.requireNonNullElse;

import io.adamesh.api.transactions.ResourceManager;
import io.adamesh.atm.internal.log.DecisionLog;
import io.adamesh.atm.internal.log.Entry;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;

/** The log of one run of the manager, with what follows from its entries for operators. */
final class Books {
  final Host host;
  final DecisionLog log;

  /**
   * The transactions that a commit, a replay or a command is at work on. Nobody else touches these.
   */
  final Set<String> claimed = ConcurrentHashMap.newKeySet();

  /** Those of them that a client is waiting for. */
  final Set<String> committing = ConcurrentHashMap.newKeySet();

  private final Consumer<Count> counter;

  Books(Host host, DecisionLog log, Consumer<Count> counter) {
    this.host = host;
    this.log = log;
    this.counter = counter;
    log.gatherBy(committing::size);
  }

  void count(Count count) {
    counter.accept(count);
  }

  ResourceManager database(int target) {
    return host.node().transactions().resourceManager(target);
  }

  void tellUndecided(Entry entry) {
    host.messages()
        .issue(
            "AMH1404E",
            "Transaction "
                + entry.id()
                + " is in doubt until ATM FORCE, as only database "
                + entry.others().get(0)
                + " knows its outcome");
  }

  /** Records that a transaction did not end in the same way everywhere, or may not have. */
  void recordMixed(Entry entry, String note) {
    Entry known = requireNonNullElse(log.find(entry.id()), entry.in(Entry.State.MIXED));
    if (!known.note().contains(note)) {
      log.write(known.noting(note));
      count(Count.MIXED);
      host.messages()
          .issue("AMH1402E", "Transaction " + entry.id() + " has a mixed outcome: " + note);
    }
  }

  /**
   * Records that a branch was forced against the decision, and then lets its database forget it.
   */
  void recordForcedBranch(Entry entry, int target, boolean committed) {
    recordMixed(
        entry, "database " + target + " was forced to " + (committed ? "commit" : "back out"));
    // Recovery asks again if this is lost.
    database(target).forget(entry.id());
  }

  /** Waits for a result. Nothing if it has failed, or the manager is halted. */
  static <T> Optional<T> await(CompletableFuture<T> result) {
    try {
      return Optional.ofNullable(result.get());
    } catch (ExecutionException askedAgainLater) {
      return Optional.empty();
    } catch (InterruptedException halted) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    }
  }
}
