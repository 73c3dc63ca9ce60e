package io.adamesh.deck;

import io.adamesh.api.Text;
import io.adamesh.api.operator.CommandException;
import io.adamesh.deck.internal.Findings;
import io.adamesh.deck.internal.Item;
import io.adamesh.deck.internal.Place;
import io.adamesh.deck.internal.Tokenizer;
import java.util.List;
import java.util.stream.Collectors;

/** Reads the parameters of SET, ALTER and DEFINE. */
final class Alterations {
  /** A command stands in no file, so its faults are told without a place. */
  static final Place COMMAND = new Place("command", 0);

  private Alterations() {}

  static boolean isPossible(Parameter<?> parameter) {
    return parameter.change() == Parameter.Change.ANY_TIME
        || parameter.change() == Parameter.Change.WHILE_CLOSED;
  }

  private static List<Item> itemsOf(String text) {
    // It may be saved to a deck, where a line end would begin another statement.
    if (!Text.printable(text).equals(text)) {
      throw refusal("a value holds a control character");
    }
    return Tokenizer.split(text, at -> COMMAND);
  }

  /** One assignment, of a value that must not carry others with it. */
  static String one(Parameter<?> parameter, String value) {
    String assignment = parameter + "=" + value;
    if (itemsOf(assignment).size() > 1) {
      throw refusal(
          "a value of " + parameter + " with a blank or comma needs quotes or parentheses");
    }
    return assignment;
  }

  static Statement apply(Statement statement, String parameters, boolean closed) {
    List<Item> items = itemsOf(parameters);
    Findings findings = new Findings();
    ParameterReader reader =
        new ParameterReader(statement.head().table(), statement.head().directory(), findings)
            .forCommand();
    reader.read(items);
    refuseFaults(findings.faults());
    for (Parameter<?> parameter : reader.attempted()) {
      if (!isPossible(parameter)) {
        throw refusal(
            parameter
                + " cannot change by command; edit the deck and "
                + (parameter.change() == Parameter.Change.AT_START ? "restart" : "RELOAD"));
      }
      if (parameter.change() == Parameter.Change.WHILE_CLOSED && !closed) {
        throw refusal(parameter + " can change only while " + statement.part() + " is closed");
      }
    }
    return statement.withValuesOf(
        new Statement(statement.head(), reader.given()), reader.attempted());
  }

  static void refuseFaults(List<Finding> faults) {
    if (!faults.isEmpty()) {
      throw refusal(faults.stream().map(Finding::cause).collect(Collectors.joining("; ")));
    }
  }

  static CommandException refusal(String cause) {
    return new CommandException(Text.printable("AMH0908E: " + cause));
  }
}
