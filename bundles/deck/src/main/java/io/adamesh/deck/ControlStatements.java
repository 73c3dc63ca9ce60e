package io.adamesh.deck;

import io.adamesh.api.Text;
import io.adamesh.deck.internal.Cards;
import io.adamesh.deck.internal.Findings;
import io.adamesh.deck.internal.Item;
import io.adamesh.deck.internal.Place;
import io.adamesh.deck.internal.Tokenizer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Reads, changes and writes CONTROL statements outside a deck. Whatever is wrong is thrown as a
 * {@link CommandException}.
 */
public final class ControlStatements {
  /** Short enough for a deck to take it back. */
  private static final int LONGEST = 3900;

  private static final Path NOWHERE = Path.of("");

  private ControlStatements() {}

  /** The CONTROL statements of a deck. */
  public static List<Statement> in(Deck deck) {
    return deck.all(ControlParameters.TABLE).toList();
  }

  /** The name in the deck's GROUP statement, if it has one. */
  public static Optional<String> groupOf(Deck deck) {
    return deck.statements().stream()
        .filter(each -> each.head().table().statement().equals("GROUP"))
        .map(Statement::name)
        .findFirst();
  }

  /** A control that gives no parameter. */
  public static Statement empty(ControlName name) {
    return new Statement(head(Alterations.COMMAND, name), Map.of());
  }

  /** The statements of a text in the syntax of a deck, which must all be controls. */
  public static List<Statement> parse(String file, String text) {
    Findings findings = new Findings();
    StatementReader reader = new StatementReader(new Heads(NOWHERE), findings);
    Cards.read(
        file,
        text,
        findings,
        items -> {
          if (items.get(0).word().equals(ControlParameters.TABLE.statement())) {
            reader.read(items);
          } else {
            findings.fault(items.get(0).place(), "this is no CONTROL statement");
          }
        });
    List<Statement> controls = reader.finish();
    Duplicates.check(controls.stream(), "", findings);
    if (!findings.faults().isEmpty()) {
      throw Alterations.refusal(
          findings.faults().stream()
              .limit(10)
              .map(Finding::toString)
              .collect(Collectors.joining("; ")));
    }
    return controls;
  }

  /** A copy with other values. A keyword without a value is taken out. */
  public static Statement altered(Statement control, String parameters) {
    Findings findings = new Findings();
    ParameterReader reader =
        new ParameterReader(ControlParameters.TABLE, NOWHERE, findings).forCommand();
    reader.read(withRetriesNumbered(Tokenizer.split(parameters, at -> Alterations.COMMAND)));
    Alterations.refuseFaults(findings.faults());
    return control.withValuesOf(new Statement(control.head(), reader.given()), reader.attempted());
  }

  /** A copy under another name, with only the parameters of some products. */
  public static Statement copied(Statement control, ControlName name, Predicate<String> product) {
    return empty(name)
        .withValuesOf(
            control,
            given(control).stream()
                .filter(each -> product.test(ControlParameters.ownerOf(each)))
                .toList());
  }

  /** The parameters that a control gives, in the order of their declaration. */
  public static List<Parameter<?>> given(Statement control) {
    return ControlParameters.TABLE.all().stream().filter(control::isGiven).toList();
  }

  /** The value that a control gives, as a deck would have it. */
  public static Optional<String> valueOf(Statement control, String keyword) {
    return ControlParameters.TABLE
        .named(keyword)
        .map(each -> control.given().get(each))
        .map(Statement.Given::text);
  }

  /** One line that {@link #parse} reads back. */
  public static String written(Statement control) {
    String line = (control.part() + " " + control.written(given(control))).strip();
    // A dash at the end would continue the statement.
    return line.endsWith("-") ? line + "," : line;
  }

  /** Refuses controls that a deck would be refused for, among all that a node would then have. */
  public static void check(Deck deck, Collection<Statement> changed, Collection<Statement> all) {
    Findings findings = new Findings();
    for (Statement control : changed) {
      String line = written(control);
      if (line.length() > LONGEST || !Text.printable(line).equals(line)) {
        findings.fault(
            Alterations.COMMAND,
            control.part() + " holds a control character, or more than " + LONGEST + " characters");
      }
    }
    ControlRules.check(deck, changed, all, findings);
    Alterations.refuseFaults(findings.faults());
  }

  static Statement.Head head(Place place, ControlName name) {
    return new Statement.Head(
        ControlParameters.TABLE, NOWHERE, place, name.toString(), 0, null, null, Map.of());
  }

  /** Takes a second RETRY for RETRY2, and so on. */
  static List<Item> withRetriesNumbered(Collection<Item> items) {
    List<Item> numbered = new ArrayList<>();
    int seen = 0;
    for (Item item : items) {
      boolean another =
          item.word().equals("RETRY") && ++seen > 1 && seen <= ControlParameters.RETRIES.size();
      numbered.add(
          another ? new Item(item.place(), "RETRY" + seen, item.value(), item.flaw()) : item);
    }
    return numbered;
  }
}
