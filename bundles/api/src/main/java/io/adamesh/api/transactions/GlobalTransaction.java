package io.adamesh.api.transactions;

import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * A session's transaction over several databases, while it is being committed. Any thread may call
 * it. Each result comes within the time limits of a call, and none fails.
 */
public interface GlobalTransaction {
  /** The client's job, for people to read. */
  String job();

  /** When its first hold was taken, by the clock of the node's loops. */
  long beganNanos();

  /** The changed databases that can prepare. */
  List<Integer> resourceManagers();

  /** The changed ones that cannot, in the order in which they are committed. */
  List<Integer> others();

  /** Prepares them side by side. COMMITTED stands for all having done so. */
  CompletableFuture<Verdict> prepare(String transaction);

  /** Commits the others one by one. The first decides: with MIXED, that one has committed. */
  CompletableFuture<Verdict> commitOthers();
}
