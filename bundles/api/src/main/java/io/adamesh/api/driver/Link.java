package io.adamesh.api.driver;

import io.adamesh.api.operator.Attribute;
import java.util.List;

/** A link as operators see it. Any thread may call it. */
public interface Link {
  /** Where a link stands. */
  enum State {
    /** No connection. It accepts one. */
    OPEN,
    CONNECTING,
    ACTIVE
  }

  String name();

  /** The name of its driver. */
  String driver();

  State state();

  /** Who is at the other end, or why nobody is, for people to read. */
  String detail();

  /** Its parameters and statistics. */
  List<Attribute> attributes();

  /**
   * Dials the partner, unless the link is connected.
   *
   * @throws CommandException if this kind of link cannot dial
   */
  void connect();

  /** Closes the link's connections. */
  void disconnect();
}
