package io.adamesh.deck.driver;

import io.adamesh.api.driver.LineOptions;
import io.adamesh.api.driver.Network;
import io.adamesh.api.driver.Retry;
import io.adamesh.deck.Deck;
import io.adamesh.deck.DriverParameters;
import io.adamesh.deck.LinkParameters;
import io.adamesh.deck.NodeParameters;
import io.adamesh.deck.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Settings that follow from several parameters or statements together. */
public final class LinkSettings {
  private LinkSettings() {}

  /** The port that a DRIVER listens on. */
  public static Network.Port port(Deck deck, Statement driver) {
    return new Network.Port(
        driver.get(DriverParameters.BIND),
        driver.get(DriverParameters.SERVERID),
        driver.part(),
        driver.place(),
        restart(deck, driver));
  }

  /**
   * The RESTART of a DRIVER or LINK. Its interval is at least the node's TIMER, if that is given.
   */
  public static Retry restart(Deck deck, Statement statement) {
    Retry stated = statement.find(DriverParameters.RESTART).orElse(Retry.NEVER);
    Duration least =
        Duration.ofSeconds(
            deck.node().isGiven(NodeParameters.TIMER) ? deck.node().get(NodeParameters.TIMER) : 0);
    return stated.interval().isZero() || stated.interval().compareTo(least) >= 0
        ? stated
        : new Retry(least, stated.limit());
  }

  /** What the node is to record of a DRIVER or LINK. */
  public static LineOptions options(Statement statement) {
    return new LineOptions(
        statement.get(DriverParameters.TRACE),
        statement.get(DriverParameters.TRACESIZ),
        Duration.ofSeconds(statement.get(DriverParameters.STATINT)),
        statement.get(DriverParameters.PSTATS),
        statement.get(DriverParameters.RSTATS));
  }

  /** The SENDTIME of a LINK. */
  public static Duration sendTime(Statement link) {
    return Duration.ofSeconds(link.get(LinkParameters.SENDTIME));
  }

  /** The address or name of a LINK's partner. An address wins over a name. */
  public static Optional<String> host(Statement link) {
    return link.find(LinkParameters.INETADDR)
        .or(() -> link.find(LinkParameters.V6IPADDR))
        .or(() -> link.find(LinkParameters.ADJHOST));
  }

  /** A driver's LINK statements, without the models. */
  public static List<Statement> defined(Deck deck, Statement driver) {
    return deck.links(driver).stream().filter(link -> !link.isModel()).toList();
  }

  /**
   * Where links that a driver makes on the fly get their values: its first model, or the defaults.
   */
  public static Statement model(Deck deck, Statement driver) {
    return deck.links(driver).stream()
        .filter(Statement::isModel)
        .findFirst()
        .orElseGet(() -> deck.defaultLink(driver));
  }
}
