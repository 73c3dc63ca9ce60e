package io.adamesh.deck;

import io.adamesh.deck.internal.Findings;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Finds statements that share a name. */
final class Duplicates {
  private Duplicates() {}

  static void check(Stream<Statement> statements, String advice, Findings findings) {
    Map<String, Statement> byName = new HashMap<>();
    statements.forEachOrdered(
        statement -> {
          Statement first = byName.putIfAbsent(statement.name(), statement);
          if (first != null) {
            findings.fault(
                statement.head().place(),
                statement.part() + " is defined twice, first at " + first.place() + advice);
          }
        });
  }
}
