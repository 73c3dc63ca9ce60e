package io.adamesh.api.operator;

import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A parameter, statistic or state. Its MBean attribute, SET keyword and HELP line derive from this.
 *
 * @param type String, Integer, Long or Boolean
 * @param reader gives the value, on any thread
 * @param writer takes a new value as it would stand in a deck, or throws {@link CommandException};
 *     null if the value cannot change while the node runs
 */
public record Attribute(
    String name,
    Kind kind,
    Class<?> type,
    String help,
    Supplier<?> reader,
    @Nullable Consumer<String> writer) {
  /** What an attribute tells. */
  public enum Kind {
    PARAMETER,
    /** A count that only grows. */
    COUNTER,
    /** A number that goes up and down. */
    GAUGE,
    STATE
  }

  /** A count that only grows. */
  public static Attribute counter(String name, String help, LongSupplier reader) {
    return new Attribute(name, Kind.COUNTER, Long.class, help, reader::getAsLong, null);
  }

  /** A number that goes up and down. */
  public static Attribute gauge(String name, String help, LongSupplier reader) {
    return new Attribute(name, Kind.GAUGE, Long.class, help, reader::getAsLong, null);
  }

  /** A fact in words. */
  public static Attribute state(String name, String help, Supplier<String> reader) {
    return new Attribute(name, Kind.STATE, String.class, help, reader, null);
  }
}
