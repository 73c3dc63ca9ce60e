package io.adamesh.gateway.internal;

import io.adamesh.api.Health;
import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.Registration;
import io.adamesh.api.driver.Network;
import io.adamesh.deck.Configuration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Makes a target of each DATABASE that has an ADATCP address, while this bundle runs. */
@Component(
    service = {},
    immediate = true)
public final class GatewayComponent {
  private final Registration gateways;

  /** Adds the targets. A server is not called before a client calls it, so it may be down. */
  @Activate
  public GatewayComponent(
      @Reference Configuration configuration,
      @Reference Node node,
      @Reference Network network,
      @Reference Messages messages,
      @Reference Health health) {
    gateways =
        configuration.follow(
            deck -> new Gateways(node, network, messages, health).apply(deck, false));
  }

  /** Removes the targets, which backs out each session at its server. */
  @Deactivate
  public void deactivate() {
    gateways.close();
  }
}
