package io.adamesh.operator.internal;

import io.adamesh.api.operator.Keyword;
import io.adamesh.api.operator.ManagedObject;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The words that could come next in a console command, from the syntax that HELP shows. */
final class Completions {
  private static final Pattern TOKEN = Pattern.compile("\\p{Alpha}+");

  private final Catalog catalog;

  Completions(Catalog catalog) {
    this.catalog = catalog;
  }

  /**
   * For a command's own console name, after some words. That of a named object takes a name first.
   */
  Set<String> after(BoundCommand command, List<String> words) {
    if (command.owner().name() != null && words.isEmpty()) {
      return namesOf(command.owner().type()).collect(Collectors.toSet());
    }
    return argumentsOf(command).collect(Collectors.toSet());
  }

  /** For a whole operator command, after some words. */
  Set<String> after(List<String> words) {
    Set<String> next = new HashSet<>();
    for (BoundCommand command : catalog.commands()) {
      command.phrases().forEach(phrase -> follow(command, phrase, words).forEach(next::add));
    }
    for (ManagedObject driver : catalog.named("Driver")) {
      if (words.isEmpty()) {
        next.add(String.valueOf(driver.name()));
      } else if (words.get(0).equalsIgnoreCase(driver.name())) {
        afterDriver(driver, words).forEach(next::add);
      }
    }
    return next;
  }

  private Stream<String> follow(BoundCommand command, List<Keyword> phrase, List<String> words) {
    boolean fits =
        IntStream.range(0, Math.min(phrase.size(), words.size()))
            .allMatch(at -> phrase.get(at).matches(words.get(at)));
    if (!fits) {
      return Stream.of();
    }
    return words.size() < phrase.size()
        ? Stream.of(phrase.get(words.size()).name())
        : argumentsOf(command);
  }

  private Stream<String> afterDriver(ManagedObject driver, List<String> words) {
    String symbol = Catalog.valueOf(driver, "Symbol");
    List<ManagedObject> links =
        catalog.named("Link").stream()
            .filter(link -> Catalog.valueOf(link, "Driver").equals(driver.name()))
            .toList();
    if (words.size() == 1) {
      return Stream.concat(
          Stream.of(symbol, "*"), links.stream().map(link -> String.valueOf(link.name())));
    }
    return (words.get(1).equals(symbol) ? Stream.of(driver) : links.stream().limit(1))
        .flatMap(BoundCommand::allOf)
        .map(command -> Keyword.of(command.declared().spellings().get(0)).name());
  }

  private Stream<String> argumentsOf(BoundCommand command) {
    return TOKEN
        .matcher(command.declared().arguments())
        .results()
        .map(MatchResult::group)
        .flatMap(
            token ->
                switch (token) {
                  case "link" -> namesOf("Link");
                  case "driver" -> namesOf("Driver");
                  case "target", "dbid" -> namesOf("Target");
                  case "type" ->
                      catalog.objects().stream().map(each -> each.type().toUpperCase(Locale.ROOT));
                  case "node" -> nodes();
                  case "word" -> after(List.of()).stream();
                  case "parameter" ->
                      command.owner().attributes().stream()
                          .filter(each -> each.writer() != null)
                          .map(each -> each.name() + "=");
                  default ->
                      token.equals(token.toUpperCase(Locale.ROOT))
                          ? Stream.of(token)
                          : Stream.<String>of();
                });
  }

  private Stream<String> namesOf(String type) {
    return catalog.named(type).stream().map(object -> String.valueOf(object.name()));
  }

  private Stream<String> nodes() {
    return catalog.objects().stream()
        .filter(Catalog::isNode)
        .flatMap(node -> Arrays.stream(Catalog.valueOf(node, "Nodes").split(" ")))
        .filter(name -> !name.isEmpty());
  }
}
