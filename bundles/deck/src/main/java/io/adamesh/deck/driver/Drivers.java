package io.adamesh.deck.driver;

import io.adamesh.api.Registration;
import io.adamesh.api.driver.Network;
import io.adamesh.api.operator.CommandException;
import io.adamesh.deck.Configuration;
import io.adamesh.deck.Deck;
import io.adamesh.deck.DriverKind;
import io.adamesh.deck.DriverParameters;
import io.adamesh.deck.Statement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Keeps a driver running for each DRIVER statement of one kind, as the deck changes. */
public final class Drivers implements Configuration.Follower {
  private final DriverHost host;
  private final DriverKind kind;
  private final BiFunction<Deck, Statement, DeckDriver<?>> maker;
  private final Map<String, DeckDriver<?>> running = new LinkedHashMap<>();
  private @Nullable Registration standIn;

  private Drivers(
      DriverHost host, DriverKind kind, BiFunction<Deck, Statement, DeckDriver<?>> maker) {
    this.host = host;
    this.kind = kind;
    this.maker = maker;
  }

  /**
   * Runs the drivers until the result is closed. There is an MBean with the kind's own name even if
   * no statement has that name.
   */
  public static Registration run(
      DriverHost host, DriverKind kind, BiFunction<Deck, Statement, DeckDriver<?>> maker) {
    return host.configuration().follow(deck -> new Drivers(host, kind, maker).startedBy(deck));
  }

  private Drivers startedBy(Deck deck) {
    try {
      apply(deck, /* reread= */ false);
    } catch (RuntimeException fault) {
      // A component that fails to start is never stopped, and its ports would stay taken.
      close();
      throw fault;
    }
    return this;
  }

  @Override
  public Configuration.Prepared prepare(Deck next, boolean reread) {
    if (reread) {
      next.drivers(kind).forEach(statement -> checkPort(next, statement));
    }
    return new Configuration.Prepared() {
      @Override
      public void retire() {
        retireFor(next);
      }

      @Override
      public void commit() {
        apply(next, reread);
      }
    };
  }

  /**
   * A port that the node has now is either kept, or given up before it is taken again. Of that,
   * only the address can be tried.
   */
  private void checkPort(Deck next, Statement statement) {
    Network.Port port = LinkSettings.port(next, statement);
    boolean own =
        host.configuration().deck().drivers().stream()
            .anyMatch(driver -> DriverParameters.shareAPort(driver, statement));
    Optional<String> cause =
        host.network()
            .whyUnavailable(
                own
                    ? new Network.Port(port.address(), 0, port.part(), port.place(), port.retry())
                    : port);
    if (cause.isPresent()) {
      throw new CommandException(port.place() + ": " + port.part() + " " + cause.get());
    }
  }

  private void retireFor(Deck next) {
    for (DeckDriver<?> driver : List.copyOf(running.values())) {
      next.drivers(kind).stream()
          .filter(statement -> statement.name().equals(driver.name()))
          .findFirst()
          .ifPresentOrElse(
              statement -> driver.releasePortUnless(LinkSettings.port(next, statement)),
              () -> {
                running.remove(driver.name());
                driver.remove();
              });
    }
    if (hasKindsName(next)) {
      dropStandIn();
    }
  }

  private void apply(Deck deck, boolean reread) {
    for (Statement statement : deck.drivers(kind)) {
      DeckDriver<?> driver = running.get(statement.name());
      if (driver == null) {
        driver = maker.apply(deck, statement);
        running.put(statement.name(), driver);
        driver.start();
      } else {
        driver.update(deck, statement, reread);
      }
    }
    if (standIn == null && !hasKindsName(deck)) {
      standIn = host.node().addDriver(new AbsentDriver(deck.defaultDriver(kind)));
    }
  }

  private boolean hasKindsName(Deck deck) {
    return deck.find("DRIVER " + kind).isPresent();
  }

  private void dropStandIn() {
    if (standIn != null) {
      standIn.close();
      standIn = null;
    }
  }

  @Override
  public void close() {
    dropStandIn();
    running.values().forEach(DeckDriver::stop);
    running.clear();
  }
}
