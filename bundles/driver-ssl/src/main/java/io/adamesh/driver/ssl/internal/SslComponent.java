package io.adamesh.driver.ssl.internal;

import io.adamesh.api.Health;
import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.Registration;
import io.adamesh.api.driver.Network;
import io.adamesh.deck.Configuration;
import io.adamesh.deck.DriverKind;
import io.adamesh.deck.driver.DriverHost;
import io.adamesh.deck.driver.Drivers;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Runs a driver for each DRIVER SSL statement while this bundle runs. */
@Component(
    service = {},
    immediate = true)
public final class SslComponent {
  private final Registration drivers;

  /** Opens the ports. */
  @Activate
  public SslComponent(
      @Reference Configuration configuration,
      @Reference Node node,
      @Reference Network network,
      @Reference Messages messages,
      @Reference Health health) {
    DriverHost host = new DriverHost(configuration, node, network, messages, health);
    drivers =
        Drivers.run(
            host, DriverKind.SSL, (deck, statement) -> new SslDriver(host, deck, statement));
  }

  /** Answers the running calls, backs out every session and closes the ports. */
  @Deactivate
  public void deactivate() {
    drivers.close();
  }
}
