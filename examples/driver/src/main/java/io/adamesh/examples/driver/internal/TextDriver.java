package io.adamesh.examples.driver.internal;

import io.adamesh.api.Health;
import io.adamesh.api.Node;
import io.adamesh.api.driver.Driver;
import io.adamesh.api.driver.LineMonitor;
import io.adamesh.api.driver.Network;
import io.adamesh.api.driver.Retry;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.CommandException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The port of the driver TEXT. All of its clients belong to one link. */
final class TextDriver implements Driver {
  static final String NAME = "TEXT";
  private static final Retry UNTIL_FREE = new Retry(Duration.ofSeconds(5), /* limit= */ 0);

  private final Health health;
  private final Network.Port port;
  private final TextLink link;
  private final Network.Listening listening;
  private final LineMonitor monitor;
  private volatile boolean open = true;

  TextDriver(Node node, Network network, Health health, int number) {
    this.health = health;
    port =
        new Network.Port(
            "127.0.0.1", number, "DRIVER " + NAME, TextComponent.PID + ".cfg", UNTIL_FREE);
    link = new TextLink(node, network);
    listening = network.listen(port, link::accept);
    // The node asks for the name and state at once, so this comes last.
    monitor = node.addDriver(this);
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public State state() {
    return open && trouble().isEmpty() ? State.OPEN : State.CLOSED;
  }

  @Override
  public String detail() {
    return trouble().orElse(open ? "PORT " + port.number() : "");
  }

  @Override
  public List<Attribute> parameters() {
    return List.of(
        new Attribute(
            "PORT",
            Attribute.Kind.PARAMETER,
            Integer.class,
            "The port to listen on",
            port::number,
            /* writer= */ null));
  }

  @Override
  public synchronized void open() {
    open = true;
    listening.moveTo(port);
    monitor.changed();
    Optional<String> trouble = trouble();
    if (trouble.isPresent()) {
      throw new CommandException(port.part() + " " + trouble.get());
    }
  }

  @Override
  public synchronized void close() {
    open = false;
    listening.release();
    link.disconnect();
    monitor.changed();
  }

  /** Lets the running calls end, and takes back all that the node was given. */
  void remove() {
    listening.close();
    // A closed port counts as down. No deck asks for this one, so the node is whole without it.
    health.up(port.part());
    link.remove();
    monitor.close();
  }

  private Optional<String> trouble() {
    return listening.outcome().getNow(Optional.empty());
  }
}
