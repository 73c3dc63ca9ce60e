package io.adamesh.node.internal.console;

import io.adamesh.deck.Deck;
import io.adamesh.deck.NodeParameters;
import io.adamesh.deck.Parameter;
import io.adamesh.deck.Statement;
import io.adamesh.node.internal.diagnosis.Traces;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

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

  private static Set<String> expanded(Deck deck, Parameter<List<String>> parameter) {
    Set<String> names = new TreeSet<>(deck.node().get(parameter));
    if (names.remove("ALL")) {
      Arrays.stream(Traces.Area.values()).map(Traces.Area::name).forEach(names::add);
      deck.drivers().stream().map(Statement::name).forEach(names::add);
    }
    return names;
  }
}
