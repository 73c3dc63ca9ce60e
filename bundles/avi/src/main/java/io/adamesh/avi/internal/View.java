package io.adamesh.avi.internal;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.Node;
import io.adamesh.avi.internal.partition.PartitionedFile;
import io.adamesh.deck.FileName;
import io.adamesh.deck.Translation;
import io.adamesh.deck.vista.Dealings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A generation as the sessions with certain pages see it. Any thread may use it. */
final class View {
  /** That of a session which Vista is not to serve. */
  static final View NONE = new View(null, List.of(), Map.of(), Map.of());

  final Dealings.@Nullable Pin pin;

  /** Stands for this view in what outlives the bundle. */
  final Object token = new Object();

  private final List<String> pages;
  private final Comparator<Translation> strongestFirst;
  private final Map<FileName, Translation> rules = new HashMap<>();
  private final Map<FileName, PartitionedFile> partitioned;
  private final Map<Translation, LongAdder> calls;

  /** The first of each source database's files that has a rule. */
  private final Map<Integer, Integer> firstFiles = new HashMap<>();

  View(
      Dealings.@Nullable Pin pin,
      List<Translation> all,
      Map<FileName, PartitionedFile> partitioned,
      Map<Translation, LongAdder> calls) {
    this.pin = pin;
    this.partitioned = partitioned;
    this.calls = calls;
    List<String> chosen = pagesIn(pin == null ? "" : pin.pages());
    pages = chosen;
    strongestFirst =
        Comparator.comparing((Translation rule) -> !rule.mandatory())
            .thenComparingInt(rule -> -rule.priority())
            .thenComparingInt(rule -> chosen.indexOf(rule.page()))
            .thenComparing(rule -> rule.source().isWholeDatabase());
    for (Translation rule : all) {
      if (pages.contains(rule.page())) {
        rules.merge(rule.source(), rule, BinaryOperator.minBy(strongestFirst));
      }
    }
    Stream.concat(rules.keySet().stream(), partitioned.keySet().stream())
        .forEach(name -> firstFiles.merge(name.database(), name.file(), Math::min));
  }

  /** The rules on no page come last. */
  private static List<String> pagesIn(String written) {
    return Stream.concat(
            Arrays.stream(written.toUpperCase(Locale.ROOT).split("[(),' ]+"))
                .filter(page -> !page.isEmpty()),
            Stream.of(""))
        .toList();
  }

  boolean hasRulesFor(int database) {
    return firstFiles.containsKey(database);
  }

  /** The deck has no loop, so this ends. */
  Route routeOf(FileName source) {
    if (!hasRulesFor(source.database())) {
      return new Route(source, null, List.of());
    }
    List<Translation> passed = new ArrayList<>(1);
    FileName file = source;
    for (Translation rule = ruleFor(file);
        rule != null;
        rule = rule.redirects() ? ruleFor(file) : null) {
      passed.add(rule);
      file = rule.applyTo(file);
    }
    return new Route(file, partitioned.get(file), passed);
  }

  void count(Translation rule) {
    requireNonNull(calls.get(rule)).increment();
  }

  /**
   * The targets that may take a source's calls which name no file. The first is its home, and keeps
   * its ET data. There are more only if that is a partition, which may be absent.
   */
  List<Integer> homesOf(int source, Node node) {
    Integer first = firstFiles.get(source);
    if (first == null || (first != FileName.ALL && node.hasSeenTarget(source))) {
      return List.of(source);
    }
    Route route = routeOf(new FileName(source, first));
    PartitionedFile parts = route.partitioned();
    if (parts != null) {
      return databasesOf(parts);
    }
    int database = route.file().database();
    // A whole database may be translated to one that only its partitioned files make up.
    return partitioned.values().stream()
        .filter(file -> file.source().database() == database && !node.hasSeenTarget(database))
        .findFirst()
        .map(View::databasesOf)
        .orElse(List.of(database));
  }

  private static List<Integer> databasesOf(PartitionedFile file) {
    return file.partitions().stream().map(part -> part.target().database()).distinct().toList();
  }

  private @Nullable Translation ruleFor(FileName file) {
    Translation own = rules.get(file);
    Translation general = rules.get(file.wholeDatabase());
    return own == null || (general != null && strongestFirst.compare(general, own) < 0)
        ? general
        : own;
  }
}
