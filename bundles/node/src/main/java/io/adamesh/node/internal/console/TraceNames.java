package io.adamesh.node.internal.console;

import io.adamesh.deck.Deck;
import io.adamesh.deck.NodeParameters;
import io.adamesh.deck.Parameter;
import io.adamesh.deck.Statement;
import io.adamesh.fields.text.Spelling;
import io.adamesh.node.internal.diagnosis.Traces;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Works out what is traced from TRACE, TRON and TROFF. */
final class TraceNames {
  private TraceNames() {}

  /** The areas and drivers that TRACE or TRON names, and TROFF does not. */
  static Set<String> of(Deck deck) {
    Set<String> on = expanded(deck, NodeParameters.TRACE);
    on.addAll(expanded(deck, NodeParameters.TRON));
    on.removeAll(expanded(deck, NodeParameters.TROFF));
    return on;
  }

  /**
   * The NODE statement with all that is traced in TRACE, so that a new TRON or TROFF starts from
   * it.
   */
  static Statement folded(Deck deck) {
    Statement node = deck.node();
    if (!node.isGiven(NodeParameters.TRON) && !node.isGiven(NodeParameters.TROFF)) {
      return node;
    }
    Set<String> on = of(deck);
    return node.altered(
        "TRON=,TROFF=,TRACE=" + (on.isEmpty() ? "" : "(" + String.join(",", on) + ")"),
        /* closed= */ false);
  }

  /** A sentence for each traced name that may be a slip. A driver need not be in the deck. */
  static Stream<String> doubts(Deck deck) {
    Set<String> known = all(deck);
    return of(deck).stream()
        .filter(name -> !known.contains(name))
        .map(name -> name + " is no area, and no driver of the deck" + Spelling.hint(name, known));
  }

  private static Set<String> all(Deck deck) {
    return Stream.concat(
            Arrays.stream(Traces.Area.values()).map(Traces.Area::name),
            deck.drivers().stream().map(Statement::name))
        .collect(Collectors.toSet());
  }

  private static Set<String> expanded(Deck deck, Parameter<List<String>> parameter) {
    Set<String> names = new TreeSet<>(deck.node().get(parameter));
    if (names.remove("ALL")) {
      names.addAll(all(deck));
    }
    return names;
  }
}
