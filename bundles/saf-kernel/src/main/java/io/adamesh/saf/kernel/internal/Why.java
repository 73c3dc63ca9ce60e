package io.adamesh.saf.kernel.internal;

import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.Report;
import io.adamesh.api.operator.Role;
import io.adamesh.api.security.Access;
import io.adamesh.api.security.Check;
import io.adamesh.api.security.Decision;
import io.adamesh.deck.SafParameters;
import io.adamesh.deck.Statement;
import io.adamesh.deck.saf.Clients;
import io.adamesh.deck.saf.SafKernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells what would be decided, and by which rule. Nothing is counted or recorded. */
final class Why {
  static final String ARGUMENTS = "user resource {READ|UPDATE|CONTROL|ALTER} [class]";
  static final String HELP = "Tells what is decided, and by which rule.";

  /** A client may call itself anything, so a word may stand in quotes. */
  private static final Pattern WORD = Pattern.compile("'((?:[^']++|'')*+)'(?![^\\s,])|[^\\s,]+");

  private final SafKernel kernel;

  Why(SafKernel kernel) {
    this.kernel = kernel;
  }

  Report report() {
    return new Report(
        "Why", ARGUMENTS, Role.VIEWER, HELP, List.of("Verdict", "For", "Reason"), this::answers);
  }

  List<String> lines(String arguments) {
    return answers(arguments)
        .map(row -> "AMH0706I: %s FOR %s: %s".formatted(row.toArray()))
        .toList();
  }

  static String verdictOf(Decision decision) {
    return decision.tolerated()
        ? "PERMITTED WITH A WARNING"
        : decision.allows() ? "PERMITTED" : "DENIED";
  }

  private Stream<List<?>> answers(String arguments) {
    List<String> words =
        WORD.matcher(Clients.capitals(arguments))
            .results()
            .map(word -> word.group(1) == null ? word.group() : word.group(1).replace("''", "'"))
            .toList();
    Access access =
        Arrays.stream(Access.values())
            .filter(
                each ->
                    words.size() >= 3
                        && words.size() <= 4
                        && each != Access.NONE
                        && each.name().equals(words.get(2)))
            .findFirst()
            .orElseThrow(
                () ->
                    new CommandException(
                        "NET0115E: WHY takes a user, a resource, READ, UPDATE, CONTROL or ALTER, and perhaps a class"));
    return askers(words.size() == 4 ? words.get(3) : "").entrySet().stream()
        .map(
            asker -> {
              Decision decision =
                  kernel.preview(
                      new Check(asker.getKey(), words.get(0), "", List.of(words.get(1)), access));
              return List.of(
                  verdictOf(decision), String.join(" AND ", asker.getValue()), decision.reason());
            });
  }

  /** Without a class, it answers for NETSAF's, and for ADASAF's too where that would differ. */
  private Map<Check.Asker, List<String>> askers(String resourceClass) {
    Statement parameters = kernel.parameters();
    boolean warnOnly = parameters.get(SafParameters.FAILMODE).startsWith("W");
    Map<Check.Asker, List<String>> askers = new LinkedHashMap<>();
    BiConsumer<String, Check.Asker> add =
        (product, asker) -> askers.computeIfAbsent(asker, any -> new ArrayList<>()).add(product);
    add.accept(
        "NETSAF",
        asker(
            parameters.get(SafParameters.NWCLASS), parameters.get(SafParameters.NWUNI), warnOnly));
    add.accept(
        "ADASAF",
        asker(
            parameters.get(SafParameters.DBCLASS), parameters.get(SafParameters.DBUNI), warnOnly));
    if (!resourceClass.isEmpty()) {
      askers.keySet().removeIf(asker -> !asker.resourceClass().equals(resourceClass));
      if (askers.isEmpty()) {
        add.accept("OTHERS", asker(resourceClass, false, false));
      }
    }
    return askers;
  }

  private static Check.Asker asker(String resourceClass, boolean universal, boolean warnOnly) {
    return new Check.Asker(
        Check.Purpose.APPLICATION,
        resourceClass,
        Clients.terms(universal, warnOnly, /* traced= */ false));
  }
}
