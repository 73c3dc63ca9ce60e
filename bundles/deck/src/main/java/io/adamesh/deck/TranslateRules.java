package io.adamesh.deck;

import io.adamesh.deck.internal.Findings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What must hold within and between TRANSLATE statements. */
final class TranslateRules {
  /** The most rules that one call may pass. */
  private static final int LONGEST_CHAIN = 16;

  private final Findings findings;
  private final Map<FileName, List<Statement>> onward = new LinkedHashMap<>();

  /** The most rules that a call for a file can pass, for the files that are known to end. */
  private final Map<FileName, Integer> lengths = new HashMap<>();

  private TranslateRules(Findings findings) {
    this.findings = findings;
  }

  static void check(Deck deck, BiPredicate<Statement, Parameter<?>> attempted, Findings findings) {
    Duplicates.check(deck.all(TranslateParameters.TABLE), "", findings);
    TranslateRules rules = new TranslateRules(findings);
    deck.all(TranslateParameters.TABLE).forEach(rule -> rules.add(rule, attempted));
    rules.checkNoLoops();
  }

  private void add(Statement rule, BiPredicate<Statement, Parameter<?>> attempted) {
    Translation read = Translation.of(rule);
    boolean hasTarget = attempted.test(rule, TranslateParameters.TO);
    if (hasTarget == rule.get(TranslateParameters.NOTRANS)) {
      fault(rule, hasTarget ? "has both TO and NOTRANS=Y" : "needs TO, such as TO=12.11");
    } else if (read.source().isWholeDatabase() && !read.target().isWholeDatabase()) {
      fault(
          rule, "is for a whole database, so TO must be one too: " + read.target().wholeDatabase());
    } else if (read.redirects()) {
      onward.computeIfAbsent(read.source(), any -> new ArrayList<>()).add(rule);
    }
  }

  /** Any pages may come together, since controls change while the node runs. */
  private void checkNoLoops() {
    for (FileName source : onward.keySet()) {
      if (!ends(source, new ArrayList<>(List.of(source)))) {
        return;
      }
    }
  }

  private boolean ends(FileName file, List<FileName> way) {
    if (lengths.containsKey(file)) {
      return true;
    }
    int longest = 0;
    for (Statement rule : rulesFor(file)) {
      FileName next = Translation.of(rule).applyTo(file);
      boolean loops = way.contains(next);
      way.add(next);
      if (loops) {
        String loop =
            way.stream()
                .skip(way.indexOf(next))
                .map(FileName::toString)
                .collect(Collectors.joining(" to "));
        fault(rule, "closes a loop: " + loop + ". REDIRECT=N makes a rule's target final");
        return false;
      }
      if (way.size() - 1 + lengths.getOrDefault(next, 0) > LONGEST_CHAIN) {
        fault(rule, "is in a chain of more than " + LONGEST_CHAIN + " rules");
        return false;
      }
      if (!ends(next, way)) {
        return false;
      }
      way.remove(way.size() - 1);
      longest = Math.max(longest, 1 + lengths.getOrDefault(next, 0));
    }
    lengths.put(file, longest);
    return true;
  }

  private List<Statement> rulesFor(FileName file) {
    return Stream.of(file, file.wholeDatabase())
        .distinct()
        .flatMap(name -> onward.getOrDefault(name, List.of()).stream())
        .toList();
  }

  private void fault(Statement rule, String cause) {
    findings.fault(rule.head().place(), rule.part() + " " + cause);
  }
}
