package io.adamesh.deck;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;

/** What the tests need to compare decks. */
final class Decks {
  static final String FDT = "1,AA,8,A,DE\n1,AB,4,P\n";

  private Decks() {}

  static Deck sound(DeckReport report) {
    assertThat(report.faults()).isEmpty();
    return report.deck();
  }

  /** Every value of every statement. */
  static List<String> values(DeckReport report) {
    Deck deck = sound(report);
    return StatementReader.TABLES.stream()
        .flatMap(deck::all)
        .flatMap(
            statement ->
                statement.attributes().stream()
                    .map(
                        value ->
                            statement.part() + " " + value.name() + "=" + value.reader().get()))
        .toList();
  }

  static List<String> lines(List<Finding> findings) {
    return findings.stream().map(Finding::toString).toList();
  }
}
