package io.adamesh.node.internal.sim;

import io.adamesh.api.Loop;
import io.adamesh.api.transactions.ResourceManager;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** The prepared branches on a database's disk. They outlast its sessions and its node. */
public final class SimBranches {
  /** Each transaction as often as its prepare ran. */
  public final List<String> prepares = new ArrayList<>();

  /** The records of each branch that has not ended. */
  public final Map<String, List<Long>> prepared = new LinkedHashMap<>();

  public final List<Long> committed = new ArrayList<>();

  void prepare(String transaction, List<Long> records) {
    prepares.add(transaction);
    prepared.put(transaction, List.copyOf(records));
  }

  /**
   * Serves them on a node's loop. A crash may come before a write, or between it and its answer.
   */
  ResourceManager servedOn(Loop loop, Supplier<Duration> delay) {
    return new ResourceManager() {
      @Override
      public CompletableFuture<Boolean> complete(
          String transaction, boolean commit, boolean forced) {
        if (forced) {
          throw new AssertionError("Nobody has forced " + transaction);
        }
        CompletableFuture<Boolean> result = new CompletableFuture<>();
        loop.schedule(
            delay.get(),
            () -> {
              List<Long> records = prepared.remove(transaction);
              if (commit && records != null) {
                committed.addAll(records);
              }
              loop.schedule(delay.get(), () -> result.complete(commit));
            });
        return result;
      }

      @Override
      public CompletableFuture<?> forget(String transaction) {
        throw new AssertionError("Nobody has asked to forget " + transaction);
      }

      @Override
      public CompletableFuture<List<Branch>> branches() {
        return CompletableFuture.completedFuture(
            prepared.keySet().stream()
                .map(id -> new Branch(id, State.PREPARED, Duration.ZERO))
                .toList());
      }
    };
  }
}
