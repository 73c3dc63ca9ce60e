package io.adamesh.coordinator.internal;

import io.adamesh.api.operator.CommandException;
import io.adamesh.deck.ControlName;
import io.adamesh.deck.ControlParameters;
import io.adamesh.deck.ControlStatements;
import io.adamesh.deck.Deck;
import io.adamesh.deck.Statement;
import io.adamesh.deck.control.StoredControls;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The controls while a command changes them. Nothing of it counts unless the whole is sound. */
final class Draft {
  private final Deck deck;
  private final Map<String, Statement> ofDeck = new LinkedHashMap<>();
  private final Map<String, Statement> stored = new LinkedHashMap<>();
  private final List<Statement> changed = new ArrayList<>();

  Draft(Deck deck, StoredControls before) {
    this.deck = deck;
    ControlStatements.in(deck).forEach(control -> ofDeck.put(control.name(), control));
    before.controls().forEach(control -> stored.put(control.name(), control));
  }

  Statement get(ControlName name) {
    Statement control = stored.getOrDefault(name.toString(), ofDeck.get(name.toString()));
    if (control == null) {
      throw refusal("there is no CONTROL " + name);
    }
    return control;
  }

  void add(Statement control) {
    if (stored.containsKey(control.name()) || ofDeck.containsKey(control.name())) {
      throw refusal(control.part() + " exists already");
    }
    put(control);
  }

  void put(Statement control) {
    stored.put(control.name(), control);
    changed.add(control);
  }

  /** The overrides of a control. */
  List<Statement> overridesOf(ControlName name) {
    return all().stream().filter(each -> each.name().startsWith(name + "/")).toList();
  }

  /**
   * Takes out a control with its overrides. Where the deck has one of the same name, that comes
   * back.
   */
  void remove(ControlName name) {
    Statement control = get(name);
    if (stored.remove(control.name()) == null) {
      throw refusal(
          control.part() + " is defined at " + control.place() + "; edit the deck and RELOAD");
    }
    if (ofDeck.containsKey(control.name())) {
      return;
    }
    overridesOf(name).forEach(override -> remove(ControlName.of(override)));
    List<String> users =
        all().stream()
            .filter(
                other ->
                    name.type().equals(ControlName.API)
                        && !name.isOverride()
                        && other.get(ControlParameters.APILIST).contains(name.job()))
            .map(Statement::part)
            .limit(10)
            .toList();
    if (!users.isEmpty()) {
      throw refusal(control.part() + " is in the APILIST of " + String.join(", ", users));
    }
  }

  boolean isInDeck(ControlName name) {
    return ofDeck.containsKey(name.toString());
  }

  /** The controls to store. */
  List<Statement> checked() {
    ControlStatements.check(deck, changed, all());
    return List.copyOf(stored.values());
  }

  private Collection<Statement> all() {
    Map<String, Statement> all = new LinkedHashMap<>(ofDeck);
    all.putAll(stored);
    return all.values();
  }

  static CommandException refusal(String cause) {
    return new CommandException("AMH1002E: The controls are not changed: " + cause);
  }
}
