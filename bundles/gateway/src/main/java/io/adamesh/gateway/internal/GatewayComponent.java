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
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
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
  private static final Duration FAREWELL_TIME = Duration.ofSeconds(5);

  private final Health health;
  private final List<GatewayTarget> servers = new ArrayList<>();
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
          GatewayTarget server = new GatewayTarget(database, url.addresses(), node, network);
          targets.put(database, node.addTarget(server));
          servers.add(server);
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
    // The node's loops may stop as soon as this returns, and no BT would then be sent.
    long deadlineNanos = System.nanoTime() + FAREWELL_TIME.toNanos();
    servers.forEach(server -> server.closeConnections(deadlineNanos));
  }
}
