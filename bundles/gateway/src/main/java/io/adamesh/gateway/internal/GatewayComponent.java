package io.adamesh.gateway.internal;

import io.adamesh.api.Health;
import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.Registration;
import io.adamesh.api.Text;
import io.adamesh.api.driver.Network;
import io.adamesh.deck.DatabaseParameters;
import io.adamesh.deck.DatabaseUrl;
import io.adamesh.deck.Deck;
import io.adamesh.deck.Statement;
import java.util.LinkedHashMap;
import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Makes a target of each DATABASE that has an ADATCP address, while this bundle runs. */
@Component(
    service = {},
    immediate = true)
public final class GatewayComponent {
  private final Health health;
  private final Map<Statement, Registration> targets = new LinkedHashMap<>();

  /** Adds the targets. A server is not called before a client calls it, so it may be down. */
  @Activate
  public GatewayComponent(
      @Reference Deck deck,
      @Reference Node node,
      @Reference Network network,
      @Reference Messages messages,
      @Reference Health health) {
    this.health = health;
    for (Statement database : deck.databases()) {
      if (database.find(DatabaseParameters.URL).orElse(null) instanceof DatabaseUrl.Adatcp url) {
        try {
          targets.put(
              database,
              node.addTarget(new GatewayTarget(database, url.addresses(), node, network)));
          health.up(database.part());
        } catch (IllegalStateException taken) {
          messages.issue(
              "AMH0401E",
              database.place() + ": " + database.part() + " is not started: " + taken.getMessage());
          health.down(database.part(), Text.causeOf(taken));
        }
      }
    }
  }

  /** Removes the targets, which backs out each session at its server. */
  @Deactivate
  public void deactivate() {
    targets.forEach(
        (database, target) -> {
          health.down(database.part(), "the gateway is stopped");
          target.close();
        });
  }
}
