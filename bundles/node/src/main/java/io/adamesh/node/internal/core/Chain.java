package io.adamesh.node.internal.core;

import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Session;
import io.adamesh.api.call.Stage;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The filters that one session's calls pass, in order: first those before routing, then those at
 * the target's node.
 */
final class Chain {
  final Filter[] filters;

  /** The index of the first filter that runs only for targets of this node. */
  final int routing;

  /** The registered filters that this chain was picked from. A new list outdates it. */
  final List<Filter> source;

  private final Set<Stage> stages = EnumSet.noneOf(Stage.class);

  Chain(List<Filter> source, Predicate<Filter> applies) {
    this.source = source;
    filters = source.stream().filter(applies).toArray(Filter[]::new);
    routing = (int) Arrays.stream(filters).filter(filter -> filter.stage().atEntry()).count();
    Arrays.stream(filters).map(Filter::stage).forEach(stages::add);
  }

  /**
   * This chain, with the filters that have come since to its empty stages after the coordinator.
   */
  Chain joinedBy(List<Filter> registered, Session session) {
    Stream<Filter> arrivals =
        registered.stream()
            .filter(filter -> filter.stage().atEntry() && !has(filter.stage()))
            .filter(filter -> filter.stage().compareTo(Stage.COORDINATOR) > 0)
            .filter(filter -> filter.serves(session));
    return new Chain(
        Stream.concat(Arrays.stream(filters), arrivals)
            .sorted(Comparator.comparing(Filter::stage))
            .toList(),
        any -> true);
  }

  boolean has(Stage stage) {
    return stages.contains(stage);
  }
}
