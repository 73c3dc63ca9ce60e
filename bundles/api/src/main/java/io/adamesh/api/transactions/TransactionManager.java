package io.adamesh.api.transactions;

import io.adamesh.api.call.Session;
import io.adamesh.api.coordinator.Product;
import java.util.concurrent.CompletableFuture;

/**
 * The product to which the coordinator hands commits over several databases. Nothing here blocks.
 */
public interface TransactionManager extends Product {
  /** When a session's open transaction began, by the clock of its loop. */
  Session.Key<Long> BEGAN = new Session.Key<>("transaction began", Long.class);

  /** Whether it would commit a transaction that begins now. */
  boolean takesNewTransactions();

  /** Commits it, or backs out what it has prepared. The result does not fail. */
  CompletableFuture<Verdict> commit(GlobalTransaction transaction);

  /** Counts a transaction that has ended without it. */
  void count(Ending ending);

  /** The ways in which that happens. */
  enum Ending {
    ONE_PHASE,
    SERIAL,
    BACKED_OUT,
    TIMED_OUT
  }
}
