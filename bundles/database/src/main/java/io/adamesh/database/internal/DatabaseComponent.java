package io.adamesh.database.internal;

import io.adamesh.api.Health;
import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.Registration;
import io.adamesh.api.operator.Registry;
import io.adamesh.api.security.DatabaseGuard;
import io.adamesh.database.internal.call.Time;
import io.adamesh.database.internal.data.Exits;
import io.adamesh.database.internal.utility.Utilities;
import io.adamesh.deck.Configuration;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/** Runs the embedded databases of the deck for as long as the bundle does. */
@Component(immediate = true)
public final class DatabaseComponent {
  private final Registration databases;
  private final Registration commands;

  @Reference(
      cardinality = ReferenceCardinality.OPTIONAL,
      policy = ReferencePolicy.DYNAMIC,
      policyOption = ReferencePolicyOption.GREEDY)
  volatile @Nullable DatabaseGuard guard;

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
        configuration,
        new EmbeddedDatabase.Host(
            node,
            health,
            messages,
            Path.of(context.getProperty("karaf.base"), "store"),
            Time.SYSTEM,
            exits),
        registry);
  }

  DatabaseComponent(Configuration configuration, EmbeddedDatabase.Host host, Registry registry) {
    Databases all = new Databases(host);
    Path etc = configuration.deck().directory();
    databases = configuration.follow(all::start);
    commands = registry.publish(new Utilities(all.byId(), etc, () -> guard).managedObject());
  }

  @Deactivate
  void deactivate() {
    commands.close();
    databases.close();
  }
}
