package io.adamesh.deck.driver;

import io.adamesh.api.Registration;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.Registry;
import io.adamesh.deck.Deck;
import io.adamesh.deck.DriverKind;
import io.adamesh.deck.Statement;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;

/** One DRIVER statement at work. */
public interface LineDriver extends Registration {
  /** What its MBean shows beside the statement's parameters. */
  List<Attribute> statistics();

  /**
   * Starts a driver for each statement of a kind and gives it an MBean, until the result is closed.
   * There is an MBean with the kind's own name even if no statement has that name.
   */
  static Registration startAll(
      Deck deck, DriverKind kind, Registry registry, Function<Statement, LineDriver> starter) {
    Deque<Registration> running = new ArrayDeque<>();
    Registration stopAll =
        () -> {
          while (!running.isEmpty()) {
            running.removeFirst().close();
          }
        };
    try {
      for (Statement statement : deck.drivers(kind)) {
        LineDriver driver = starter.apply(statement);
        running.addFirst(driver);
        running.addFirst(
            registry.publish(describe(statement, /* configured= */ true, driver.statistics())));
      }
      if (deck.drivers().stream().noneMatch(statement -> statement.name().equals(kind.name()))) {
        running.addFirst(
            registry.publish(
                describe(deck.defaultDriver(kind), /* configured= */ false, List.of())));
      }
    } catch (RuntimeException fault) {
      // A component that fails to start is never stopped, and its ports would stay taken.
      stopAll.close();
      throw fault;
    }
    return stopAll;
  }

  private static ManagedObject describe(
      Statement statement, boolean configured, List<Attribute> statistics) {
    List<Attribute> attributes = new ArrayList<>(statement.attributes());
    attributes.add(
        new Attribute(
            "Configured",
            Attribute.Kind.STATE,
            Boolean.class,
            "Whether the deck has this driver",
            () -> configured,
            null));
    attributes.addAll(statistics);
    return new ManagedObject("Driver", statement.name(), attributes, List.of());
  }
}
