package io.adamesh.ues.internal;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.Health;
import io.adamesh.api.Messages;
import io.adamesh.api.Registration;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.deck.Configuration;
import io.adamesh.deck.DatabaseParameters;
import io.adamesh.deck.Deck;
import io.adamesh.deck.Finding;
import io.adamesh.deck.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Keeps the site's tables, the substitutes and an MBean for each database as the deck says. */
final class DeckFollower implements Configuration.Follower {
  private static final String PART = "UES";

  final Targets targets;
  private final Function<ManagedObject, Registration> publisher;
  private final Health health;
  private final Messages messages;
  private final Map<Integer, Registration> published = new HashMap<>();

  DeckFollower(
      Deck deck,
      Function<ManagedObject, Registration> publisher,
      Health health,
      Messages messages) {
    this.publisher = publisher;
    this.health = health;
    this.messages = messages;
    SiteTables tables = new SiteTables(deck.directory());
    targets = new Targets(new Targets.Settings(tables, substitutesIn(deck)));
    tell(tables);
    publish(deck);
  }

  @Override
  public Configuration.Prepared prepare(Deck next, boolean reread) {
    Targets.Settings old = targets.settings();
    SiteTables tables = reread ? new SiteTables(next.directory()) : old.tables();
    if (reread && !tables.faults.isEmpty()) {
      throw new CommandException(
          "AMH0803E: The old translation tables stay: "
              + tables.faults.stream().map(Finding::toString).collect(Collectors.joining("; ")));
    }
    boolean sameTables = tables.saysTheSameAs(old.tables());
    return new Configuration.Prepared() {
      @Override
      public void commit() {
        if (!sameTables || !substitutesIn(next).equals(old.substitutes())) {
          targets.use(new Targets.Settings(tables, substitutesIn(next)));
          tell(tables);
        }
        publish(next);
      }

      @Override
      public List<String> changes() {
        return sameTables ? List.of() : List.of("The translation tables have changed");
      }

      @Override
      public List<Finding> warnings() {
        return reread ? tables.warnings : List.of();
      }
    };
  }

  private void tell(SiteTables tables) {
    tables.warnings.forEach(warning -> messages.issue("AMH0801W", warning.toString()));
    tables.faults.forEach(fault -> messages.issue("AMH0802E", fault.toString()));
    if (tables.faults.isEmpty()) {
      health.up(PART);
    } else {
      health.down(PART, tables.faults.get(0).toString());
    }
  }

  private void publish(Deck deck) {
    Set<Integer> ids = deck.databases().stream().map(Statement::number).collect(Collectors.toSet());
    published.keySet().stream()
        .filter(id -> !ids.contains(id))
        .toList()
        .forEach(id -> requireNonNull(published.remove(id)).close());
    for (int id : ids) {
      List<Counts> own = List.of(targets.of(id).counts);
      published.computeIfAbsent(
          id,
          any ->
              publisher.apply(
                  new ManagedObject(
                      "Ues", String.valueOf(id), Counts.attributes(() -> own), List.of())));
    }
  }

  private static Map<Integer, String> substitutesIn(Deck deck) {
    return deck.databases().stream()
        .filter(database -> database.isGiven(DatabaseParameters.SUBSTITUTE))
        .collect(
            Collectors.toMap(
                Statement::number, database -> database.get(DatabaseParameters.SUBSTITUTE)));
  }

  @Override
  public void close() {
    published.values().forEach(Registration::close);
    health.up(PART);
  }
}
