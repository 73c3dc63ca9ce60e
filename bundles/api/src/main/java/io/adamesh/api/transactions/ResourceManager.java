package io.adamesh.api.transactions;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * A database's prepared transactions, which belong to no session. Any thread may call it, nothing
 * blocks, and each request may be repeated. If a result fails, the request may or may not have run.
 */
public interface ResourceManager {
  /** The most that a database keeps, forced ones included. */
  int MOST_BRANCHES = 10_000;

  /**
   * Ends a branch. One that is unknown counts as ended in that way before.
   *
   * @param forced whether it is not its manager that decides. The branch is then remembered
   * @return whether it is committed, which differs from the wish if it was forced before
   */
  CompletableFuture<Boolean> complete(String transaction, boolean commit, boolean forced);

  /** Drops the memory of a branch that was forced. */
  CompletableFuture<?> forget(String transaction);

  CompletableFuture<List<Branch>> branches();

  /** What has become of a branch. The node protocol carries these by name. */
  enum State {
    PREPARED,
    FORCED_COMMIT,
    FORCED_BACKOUT
  }

  /** One database's part of a transaction. */
  record Branch(String transaction, State state, Duration age) {}
}
