package io.adamesh.driver.smh.internal;

import io.adamesh.api.Health;
import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.Registration;
import io.adamesh.api.driver.Network;
import io.adamesh.api.operator.Logins;
import io.adamesh.api.operator.RemoteCommands;
import io.adamesh.deck.Configuration;
import io.adamesh.deck.driver.DriverHost;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Runs a driver for each DRIVER SMH statement while this bundle runs. */
@Component(
    service = {},
    immediate = true)
public final class SmhComponent {
  private final Registration drivers;

  /** Opens the ports. */
  @Activate
  public SmhComponent(
      @Reference Configuration configuration,
      @Reference Node node,
      @Reference Network network,
      @Reference Messages messages,
      @Reference Health health,
      @Reference RemoteCommands commands,
      @Reference Logins logins) {
    drivers =
        SmhDriver.run(
            new DriverHost(configuration, node, network, messages, health), commands, logins);
  }

  /** Gives running requests a few seconds, and closes the ports. */
  @Deactivate
  public void deactivate() {
    drivers.close();
  }
}
