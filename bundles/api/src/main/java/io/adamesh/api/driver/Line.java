package io.adamesh.api.driver;

import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.CommandException;
import java.util.List;

/**
 * A driver or a link. The node gives each the operator commands, statistics and MBean of its kind.
 * Any thread may ask about it. What changes it is called on an operator's thread, may wait, and
 * refuses by {@link CommandException}.
 */
public interface Line {
  /** Where a driver or link stands. A driver is CLOSED or OPEN. */
  enum State {
    /** It takes no connection until it is opened. */
    CLOSED,
    /** It takes no connection until it is enabled. */
    DISABLED,
    /** It accepts a connection. */
    OPEN,
    CONNECTING,
    ACTIVE,
    /** It is connected, and keeps back what it is given. */
    SUSPENDED,
    /** It only lends its values to other links. */
    MODEL;

    /** Whether there is a partner at the other end. */
    public boolean isConnected() {
      return this == ACTIVE || this == SUSPENDED;
    }
  }

  /** In capitals, and unique among the node's drivers, or among its links. */
  String name();

  State state();

  /** Where it listens or who is at the other end, or why not, for people to read. */
  String detail();

  /** Its parameters as they are now. Their names and order never change. */
  default List<Attribute> parameters() {
    return List.of();
  }

  /** Its statistics, beside the counts of messages and bytes that the node keeps. */
  default List<Attribute> statistics() {
    return List.of();
  }

  /** What the node is to record of it. Asked again at each {@link LineMonitor#changed}. */
  default LineOptions options() {
    return LineOptions.NONE;
  }

  /** Lets it take connections again. */
  void open();

  /** Ends its connections, and takes no more. */
  void close();

  /** Changes parameters, all or none. They are written as in a deck: {@code A=1,B=Y}. */
  default void alter(String parameters) {
    throw new CommandException("AMH0150E: " + name() + " has no parameters to alter");
  }
}
