package io.adamesh.adasaf.internal;

import io.adamesh.api.Health;
import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.Registration;
import io.adamesh.api.call.Filter;
import io.adamesh.api.security.DatabaseGuard;
import io.adamesh.api.security.SecretsExit;
import io.adamesh.deck.Configuration;
import io.adamesh.deck.saf.SafKernel;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/**
 * Protects the databases with SAF on, for as long as this bundle and the kernel run. Without its
 * filter and its guard, their calls and commands are refused.
 */
@Component(service = DatabaseGuard.class, immediate = true)
public final class AdasafComponent implements DatabaseGuard {
  private final List<SecretsExit> exits = new CopyOnWriteArrayList<>();
  private final CommandCheck commands;
  private final Registration following;
  private final Registration watching;

  /** Decides how each secured database may run, and starts to check its calls. */
  @Activate
  public AdasafComponent(
      @Reference SafKernel kernel,
      @Reference Configuration configuration,
      @Reference Node node,
      @Reference Health health,
      @Reference Messages messages) {
    Starts starts = new Starts(kernel, node.info(), health, messages);
    commands = new CommandCheck(kernel, starts);
    Filter filter = new CallCheck(kernel, node, starts, new Secrets(kernel, exits));
    following = configuration.follow(deck -> new SecuredDatabases(node, filter, starts).take(deck));
    watching = kernel.watch(starts::decideAgain);
  }

  /** Takes an exit. Of several, the earliest serves. */
  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  public void addExit(SecretsExit exit) {
    exits.add(exit);
  }

  /** Lets an exit go. */
  public void removeExit(SecretsExit exit) {
    exits.remove(exit);
  }

  @Override
  public void check(int databaseId, Kind kind, String function, int file) {
    commands.check(databaseId, kind, function, file);
  }

  /** Takes the filter out. */
  @Deactivate
  public void deactivate() {
    watching.close();
    following.close();
  }
}
