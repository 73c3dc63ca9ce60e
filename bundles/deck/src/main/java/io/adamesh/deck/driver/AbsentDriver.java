package io.adamesh.deck.driver;

import io.adamesh.api.driver.Driver;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.CommandException;
import io.adamesh.deck.Statement;
import java.util.List;

/** Shows that a driver's bundle runs although the deck has no statement for it. */
record AbsentDriver(Statement defaults) implements Driver {
  /** The attribute that tells such a driver from one of the deck. */
  static Attribute configured(boolean value) {
    return new Attribute(
        "Configured",
        Attribute.Kind.STATE,
        Boolean.class,
        "Whether the deck has this driver",
        () -> value,
        null);
  }

  @Override
  public String name() {
    return defaults.name();
  }

  @Override
  public State state() {
    return State.CLOSED;
  }

  @Override
  public String detail() {
    return "(the deck has no " + defaults.part() + ")";
  }

  @Override
  public List<Attribute> parameters() {
    return defaults.attributes();
  }

  @Override
  public List<Attribute> statistics() {
    return List.of(configured(false));
  }

  @Override
  public void open() {
    throw absent();
  }

  @Override
  public void close() {
    throw absent();
  }

  @Override
  public void alter(String parameters) {
    throw absent();
  }

  private CommandException absent() {
    return new CommandException(
        "AMH0152E: The deck has no " + defaults.part() + "; add one and RELOAD");
  }
}
