package io.adamesh.atm.internal;

import io.adamesh.api.targets.TargetInfo;
import io.adamesh.api.transactions.ResourceManager;
import io.adamesh.atm.internal.log.Entry;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/**
 * The branches that the databases in reach had at one time.
 *
 * @param answered the databases that told
 */
record Survey(
    Set<Integer> answered,
    Map<String, Map<Integer, ResourceManager.Branch>> byTransaction,
    Instant taken) {
  /** Asks each database that prepares, and some more, and waits for their answers. */
  static Survey take(Host host, Stream<Integer> more) {
    Map<Integer, CompletableFuture<List<ResourceManager.Branch>>> asked = new TreeMap<>();
    Stream.concat(
            host.node().supervision().targets().keySet().stream()
                .filter(TargetInfo::prepares)
                .map(TargetInfo::id),
            more)
        .forEach(
            target ->
                asked.computeIfAbsent(
                    target, id -> host.node().transactions().resourceManager(id).branches()));
    Set<Integer> answered = new TreeSet<>();
    Map<String, Map<Integer, ResourceManager.Branch>> found = new TreeMap<>();
    asked.forEach(
        (target, answer) ->
            Books.await(answer)
                .ifPresent(
                    branches -> {
                      answered.add(target);
                      branches.forEach(
                          branch ->
                              found
                                  .computeIfAbsent(branch.transaction(), any -> new TreeMap<>())
                                  .put(target, branch));
                    }));
    return new Survey(answered, found, host.clock().instant());
  }

  Map<Integer, ResourceManager.Branch> branchesOf(String transaction) {
    return byTransaction.getOrDefault(transaction, Map.of());
  }

  /** The databases where a transaction is prepared. */
  List<Integer> preparedAt(String transaction) {
    return branchesOf(transaction).entrySet().stream()
        .filter(each -> each.getValue().state() == ResourceManager.State.PREPARED)
        .map(Map.Entry::getKey)
        .toList();
  }

  Instant preparedSince(String transaction) {
    return taken.minus(
        branchesOf(transaction).values().stream()
            .map(ResourceManager.Branch::age)
            .max(Comparator.naturalOrder())
            .orElse(Duration.ZERO));
  }

  /** An entry for a transaction that the log does not have. */
  Entry entryFor(String transaction, Entry.State state) {
    return Entry.of(
        transaction,
        state,
        "",
        List.copyOf(branchesOf(transaction).keySet()),
        List.of(),
        preparedSince(transaction));
  }
}
