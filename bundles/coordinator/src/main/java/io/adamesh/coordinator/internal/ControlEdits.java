package io.adamesh.coordinator.internal;

import static io.adamesh.coordinator.internal.ControlReports.parametersOf;

import io.adamesh.deck.ControlName;
import io.adamesh.deck.ControlParameters;
import io.adamesh.deck.ControlStatements;
import io.adamesh.deck.Parameter;
import io.adamesh.deck.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What each command does to a draft of the controls. Each returns what it did, for the history. */
final class ControlEdits {
  private static final String FORCE = "FORCE";
  private static final String OVERRIDES = "OVERRIDES";
  private static final int MOST_NAMED = 10;

  private final Perspectives perspectives;

  ControlEdits(Perspectives perspectives) {
    this.perspectives = perspectives;
  }

  String add(Draft draft, Operands words) {
    Statement control =
        ControlStatements.altered(ControlStatements.empty(words.control()), words.rest());
    draft.add(control);
    return ("ADD " + control.name() + " " + parametersOf(control) + withoutEffect(control)).strip();
  }

  String modify(Draft draft, Operands words) {
    Statement old = draft.get(words.control());
    if (words.rest().isEmpty()) {
      throw Operands.bad("The parameters are missing");
    }
    return replace(draft, old, ControlStatements.altered(old, words.rest()));
  }

  private static String replace(Draft draft, Statement old, Statement next) {
    draft.put(next);
    List<Parameter<?>> changed = next.differencesFrom(old);
    return "MODIFY "
        + next.name()
        + (changed.isEmpty()
            ? " (no difference)"
            : " " + next.written(changed) + " (was " + old.written(changed) + ")")
        + withoutEffect(next);
  }

  String copy(Draft draft, Operands words) {
    ControlName from = words.control();
    ControlName to = newName(from, words);
    Set<String> options = words.options(productsAnd(OVERRIDES));
    boolean withOverrides = options.remove(OVERRIDES);
    Predicate<String> product = owner -> options.isEmpty() || options.contains(owner);
    // A job is a member of one service only.
    draft.add(
        ControlStatements.altered(
            ControlStatements.copied(draft.get(from), to, product), "MEMBERS="));
    if (withOverrides) {
      draft.overridesOf(from).forEach(override -> draft.add(moved(override, to, product)));
    }
    return ("COPY " + from + " TO " + to + " " + String.join(" ", options)).strip();
  }

  String rename(Draft draft, Operands words) {
    ControlName from = words.control();
    ControlName to = newName(from, words);
    boolean forced = !words.options(List.of(FORCE)).isEmpty();
    Statement control = draft.get(from);
    if (draft.isInDeck(from)) {
      throw Draft.refusal(control.part() + " is defined in the deck; edit that and RELOAD");
    }
    List<Statement> overrides = draft.overridesOf(from);
    draft.add(ControlStatements.copied(control, to, any -> true));
    overrides.forEach(override -> draft.add(moved(override, to, any -> true)));
    draft.remove(from);
    requireUnused(from, forced);
    return "RENAME " + from + " TO " + to;
  }

  String purge(Draft draft, Operands words) {
    ControlName name = words.control();
    Set<String> products = words.options(productsAnd(FORCE));
    boolean forced = products.remove(FORCE);
    Statement control = draft.get(name);
    if (products.isEmpty()) {
      draft.remove(name);
    } else {
      Stream.concat(Stream.of(control), draft.overridesOf(name).stream())
          .forEach(
              each ->
                  draft.put(
                      ControlStatements.copied(
                          each, ControlName.of(each), owner -> !products.contains(owner))));
    }
    requireUnused(name, forced);
    return ("PURGE " + name + " " + String.join(" ", products)).strip()
        + " (was "
        + parametersOf(control)
        + ")"
        + (products.isEmpty() && draft.isInDeck(name) ? "; the deck's holds again" : "");
  }

  String member(Draft draft, Operands words, String verb) {
    Statement service = draft.get(words.control());
    List<String> members = new ArrayList<>(service.get(ControlParameters.MEMBERS));
    String job = words.word("The job's name");
    if (members.contains(job) == verb.equals("ADD")) {
      throw Draft.refusal(
          job
              + (members.contains(job) ? " is already a" : " is no")
              + " member of "
              + service.part());
    }
    members.remove(job);
    if (!verb.equals("PURGE")) {
      members.add(verb.equals("ADD") ? job : words.word("The job's new name"));
    }
    words.end();
    return replace(
        draft,
        service,
        ControlStatements.altered(
            service,
            "MEMBERS=" + (members.isEmpty() ? "" : "(" + String.join(",", members) + ")")));
  }

  private void requireUnused(ControlName name, boolean forced) {
    List<String> users = forced ? List.of() : perspectives.usersOf(name.toString());
    if (!users.isEmpty()) {
      throw Draft.refusal(
          "CONTROL "
              + name
              + " is in use by "
              + users.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
              + (users.size() > MOST_NAMED ? " and " + (users.size() - MOST_NAMED) + " more" : "")
              + "; FORCE does it all the same");
    }
  }

  /** A job alone keeps the type. */
  private static ControlName newName(ControlName from, Operands words) {
    String word = words.word("The new name");
    return ControlName.of(word.contains(".") ? word : from.type() + "." + word);
  }

  private static Statement moved(Statement override, ControlName base, Predicate<String> product) {
    return ControlStatements.copied(
        override,
        new ControlName(base.type(), base.job(), ControlName.of(override).override()),
        product);
  }

  private static List<String> productsAnd(String option) {
    return Stream.concat(
            ControlParameters.switches().keySet().stream(),
            Stream.of(ControlParameters.COORDINATOR, option))
        .toList();
  }

  private static String withoutEffect(Statement control) {
    String inert =
        ControlStatements.given(control).stream()
            .filter(each -> !each.hasEffectIn(control))
            .map(Parameter::name)
            .collect(Collectors.joining(", "));
    return inert.isEmpty() ? "" : "; without effect: " + inert;
  }
}
