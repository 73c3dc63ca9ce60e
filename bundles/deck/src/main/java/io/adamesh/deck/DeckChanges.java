package io.adamesh.deck;

import io.adamesh.api.operator.CommandException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Compares and merges decks, for RELOAD and SAVE. */
public final class DeckChanges {
  private DeckChanges() {}

  /**
   * What differs, a line for each statement: {@code LINK A is new}, {@code NODE B has changed:
   * GRACE}. Values are left out, since one could be a password.
   */
  public static List<String> between(Deck before, Deck after) {
    Map<String, Statement> old = byPart(before);
    List<String> lines = new ArrayList<>();
    for (Statement now : after.statements()) {
      Statement was = old.remove(now.part());
      if (was == null) {
        lines.add(now.part() + " is new");
      } else if (!was.saysTheSameAs(now)) {
        List<String> names = now.differencesFrom(was).stream().map(Parameter::name).toList();
        lines.add(
            now.part()
                + " has changed: "
                + (names.isEmpty() ? "its driver" : String.join(", ", names)));
      }
    }
    old.keySet().forEach(part -> lines.add(part + " is removed"));
    return lines;
  }

  /**
   * The edited files with the changes that commands have made. Where both changed a parameter, the
   * file wins.
   *
   * @param read the files as they were last read or saved
   * @param running that deck, and what commands have changed since
   * @throws CommandException if the result has a fault, or differs in what only a start can change
   */
  public static Deck merge(Deck read, Deck running, Deck edited) {
    refuseAnotherIdentity(running, edited);
    Map<String, Statement> base = byPart(read);
    Map<String, Statement> ours = byPart(running);
    List<Statement> merged = new ArrayList<>();
    for (Statement theirs : edited.statements()) {
      Statement was = base.get(theirs.part());
      Statement now = ours.remove(theirs.part());
      if (was == null || now == null) {
        merged.add(theirs);
      } else {
        List<Parameter<?>> byCommand = new ArrayList<>(now.differencesFrom(was));
        byCommand.removeAll(theirs.differencesFrom(was));
        merged.add(theirs.withValuesOf(now, byCommand));
      }
    }
    ours.values().stream()
        .filter(defined -> !base.containsKey(defined.part()) && hasDriverOf(edited, defined))
        .forEach(merged::add);
    Deck deck = Deck.relinked(edited.directory(), merged);
    List<Finding> faults = deck.networkFaults();
    if (!faults.isEmpty()) {
      throw new CommandException(
          "the files clash with changes that commands have made: "
              + faults.stream().map(Finding::cause).collect(Collectors.joining("; ")));
    }
    return deck;
  }

  private static boolean hasDriverOf(Deck deck, Statement link) {
    return deck.find("DRIVER " + link.driverName())
        .filter(driver -> driver.kind() == link.kind())
        .isPresent();
  }

  private static void refuseAnotherIdentity(Deck running, Deck edited) {
    if (!running.node().name().equals(edited.node().name())) {
      throw needsRestart(edited.node().place(), "the node's name");
    }
    refuseAnotherIdentity(running.adarun(), edited.adarun());
    refuseAnotherIdentity(running.node(), edited.node());
  }

  private static void refuseAnotherIdentity(Statement running, Statement edited) {
    for (Parameter<?> parameter : edited.differencesFrom(running)) {
      if (parameter.change() == Parameter.Change.AT_START
          && !edited.find(parameter).equals(running.find(parameter))) {
        throw needsRestart(edited.placeOf(parameter).toString(), parameter.name());
      }
    }
  }

  private static CommandException needsRestart(String place, String what) {
    return new CommandException(place + ": " + what + " can change only with a restart");
  }

  static Map<String, Statement> byPart(Deck deck) {
    Map<String, Statement> statements = new LinkedHashMap<>();
    deck.statements().forEach(statement -> statements.put(statement.part(), statement));
    return statements;
  }
}
