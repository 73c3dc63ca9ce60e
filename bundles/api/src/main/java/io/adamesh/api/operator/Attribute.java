package io.adamesh.api.operator;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A parameter, statistic or state. Its MBean attribute, SET keyword and HELP line derive from this.
 *
 * @param type String, Integer, Long or Boolean
 * @param reader gives the value, on any thread
 * @param writer takes a new value as it would stand in a deck, or throws {@link CommandException};
 *     null if the value cannot change while the node runs
 * @param role what a user needs to change it, in whatever way
 */
public record Attribute(
    String name,
    Kind kind,
    Class<?> type,
    String help,
    Supplier<?> reader,
    @Nullable Consumer<String> writer,
    Role role) {
  /** What an attribute tells. */
  public enum Kind {
    PARAMETER,
    /** A count that only grows, unless an operator resets it. */
    COUNTER,
    /** A number that goes up and down. */
    GAUGE,
    STATE
  }

  /** An attribute that any operator may change, if it has a writer. */
  public Attribute(
      String name,
      Kind kind,
      Class<?> type,
      String help,
      Supplier<?> reader,
      @Nullable Consumer<String> writer) {
    this(name, kind, type, help, reader, writer, Role.OPERATOR);
  }

  /**
   * Attributes that follow a list of values which is replaced whole, as a statement's parameters
   * are.
   *
   * @param current gives the same attributes in the same order each time
   */
  public static List<Attribute> following(Supplier<List<Attribute>> current) {
    List<Attribute> first = current.get();
    return IntStream.range(0, first.size())
        .mapToObj(at -> first.get(at).readBy(() -> current.get().get(at).reader().get()))
        .toList();
  }

  /** This attribute with another reader. */
  public Attribute readBy(Supplier<?> other) {
    return new Attribute(name, kind, type, help, other, writer, role);
  }

  /** This attribute with another writer. */
  public Attribute writtenBy(Consumer<String> other) {
    return new Attribute(name, kind, type, help, reader, other, role);
  }

  /** A value as it would stand in a deck. */
  public static String written(@Nullable Object value) {
    return value instanceof Boolean on ? (on ? "Y" : "N") : String.valueOf(value);
  }

  /** The name and the present value: {@code ULINK=N}. */
  public String assignment() {
    return name + "=" + written(reader.get());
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
