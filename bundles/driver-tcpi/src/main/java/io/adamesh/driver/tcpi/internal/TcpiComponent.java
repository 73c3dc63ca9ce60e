package io.adamesh.driver.tcpi.internal;

import io.adamesh.api.Health;
import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.Registration;
import io.adamesh.api.driver.Mesh;
import io.adamesh.api.driver.Network;
import io.adamesh.deck.Configuration;
import io.adamesh.deck.DriverKind;
import io.adamesh.deck.driver.DriverHost;
import io.adamesh.deck.driver.Drivers;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Runs a driver for each DRIVER TCPI statement while this bundle runs. */
@Component(
    service = {},
    immediate = true)
public final class TcpiComponent {
  private final Registration drivers;

  /** Opens the ports and dials the links. */
  @Activate
  public TcpiComponent(
      @Reference Configuration configuration,
      @Reference Node node,
      @Reference Mesh mesh,
      @Reference Network network,
      @Reference Messages messages,
      @Reference Health health) {
    DriverHost host = new DriverHost(configuration, node, network, messages, health);
    drivers =
        Drivers.run(
            host,
            DriverKind.TCPI,
            (deck, statement) -> new TcpiDriver(host, deck, statement, mesh));
  }

  /** Closes the links. Their sessions live on in the node, and wait GRACE for another path. */
  @Deactivate
  public void deactivate() {
    drivers.close();
  }
}
