package io.adamesh.driver.tcpx.internal;

import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.Registration;
import io.adamesh.api.driver.Network;
import io.adamesh.api.operator.Registry;
import io.adamesh.deck.Deck;
import io.adamesh.deck.DriverKind;
import io.adamesh.deck.driver.LineDriver;
import java.util.concurrent.atomic.AtomicInteger;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Runs a driver for each DRIVER TCPX statement while this bundle runs. */
@Component(
    service = {},
    immediate = true)
public final class TcpxComponent {
  private final Registration drivers;

  /** Opens the ports. */
  @Activate
  public TcpxComponent(
      @Reference Deck deck,
      @Reference Node node,
      @Reference Network network,
      @Reference Messages messages,
      @Reference Registry registry) {
    AtomicInteger connections = new AtomicInteger();
    drivers =
        LineDriver.startAll(
            deck,
            DriverKind.TCPX,
            registry,
            statement -> new TcpxDriver(node, network, messages, deck, statement, connections));
  }

  /** Answers the running calls, backs out every session and closes the ports. */
  @Deactivate
  public void deactivate() {
    drivers.close();
  }
}
