package io.adamesh.database.internal;

import io.adamesh.api.Health;
import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.Registration;
import io.adamesh.api.operator.Registry;
import io.adamesh.database.internal.call.Time;
import io.adamesh.database.internal.data.Exits;
import io.adamesh.database.internal.store.jdbc.Stores;
import io.adamesh.database.internal.utility.Utilities;
import io.adamesh.deck.Configuration;
import io.adamesh.deck.Deck;
import java.nio.file.Path;
import java.util.List;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Runs the embedded databases of the deck for as long as the bundle does. */
@Component(immediate = true)
public final class DatabaseComponent {
  private final List<EmbeddedDatabase> databases;
  private final Registration commands;

  /** Starts opening each database, with its store in {@code store/} of the node's folder. */
  @Activate
  public DatabaseComponent(
      BundleContext context,
      @Reference Configuration configuration,
      @Reference Node node,
      @Reference Health health,
      @Reference Messages messages,
      @Reference Exits exits,
      @Reference Registry registry) {
    this(
        configuration.deck(),
        new EmbeddedDatabase.Host(
            node,
            health,
            messages,
            Path.of(context.getProperty("karaf.base"), "store"),
            Time.SYSTEM,
            exits),
        registry);
  }

  DatabaseComponent(Deck deck, EmbeddedDatabase.Host host, Registry registry) {
    databases =
        deck.databases().stream()
            .filter(Stores::isEmbedded)
            .map(statement -> new EmbeddedDatabase(statement, deck.files(statement.number()), host))
            .toList();
    databases.forEach(EmbeddedDatabase::start);
    commands = registry.publish(new Utilities(databases, deck.directory()).managedObject());
  }

  @Deactivate
  void deactivate() {
    commands.close();
    databases.forEach(EmbeddedDatabase::close);
  }
}
