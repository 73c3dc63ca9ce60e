package io.adamesh.api.driver;

import io.adamesh.api.operator.CommandException;

/** A link as operators see it. A kind of link that cannot do something refuses it. */
public interface Link extends Line {
  /** The name of its driver. */
  String driver();

  /** Opens and enables the link, and dials the partner unless it is connected. */
  default void connect() {
    throw cannot("be connected from this end");
  }

  /** Closes the link's connections. The partner may connect again. */
  void disconnect();

  /** Closes the link's connections, and refuses new ones. */
  default void disable() {
    throw cannot("be disabled");
  }

  /** Accepts connections again. */
  default void enable() {
    throw cannot("be enabled");
  }

  /** Keeps back what the link is given, until it is resumed or its connections end. */
  default void suspend() {
    throw cannot("be suspended");
  }

  /** Passes on what was kept back. */
  default void resume() {
    throw cannot("be resumed");
  }

  private CommandException cannot(String what) {
    return new CommandException("AMH0151E: Link " + name() + " cannot " + what);
  }
}
