package io.adamesh.deck;

import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.CommandException;
import io.adamesh.deck.internal.Place;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One checked statement of a deck. It never changes. */
public final class Statement {
  /**
   * What a statement is, apart from the parameters that were given.
   *
   * @param driver of a LINK
   * @param defaults those that depend on the statement's name or kind
   */
  record Head(
      ParameterTable table,
      Path directory,
      Place place,
      String name,
      int number,
      @Nullable DriverKind kind,
      @Nullable Statement driver,
      Map<Parameter<?>, Object> defaults) {
    Head under(Statement otherDriver) {
      return new Head(table, directory, place, name, number, kind, otherDriver, defaults);
    }
  }

  /** A parameter's value, of the parameter's own type, and how and where it was written. */
  record Given(Object value, String text, Place place) {}

  private final Head head;
  private final Map<Parameter<?>, Given> given;

  Statement(Head head, Map<Parameter<?>, Given> given) {
    this.head = head;
    this.given = Map.copyOf(given);
  }

  /** The name of the node, driver or link; {@code 12} for a DATABASE, {@code 12.11} for a FILE. */
  public String name() {
    return head.name();
  }

  /** The DBID of a DATABASE, the file number of a FILE, and otherwise 0. */
  public int number() {
    return head.number();
  }

  /** How the statement begins: {@code DRIVER TCPX}, {@code DATABASE 12}. */
  public String part() {
    return (head.table().statement() + " " + name()).strip();
  }

  /** Where the statement begins, as {@code file:line}. */
  public String place() {
    return head.place().toString();
  }

  /** A fault or warning about this statement, at its first line. */
  public Finding finding(String cause) {
    return new Finding(head.place().file(), head.place().line(), cause);
  }

  /** The kind of a DRIVER, or of a LINK's driver. */
  public DriverKind kind() {
    DriverKind kind = head.kind();
    if (kind == null) {
      throw new IllegalStateException(part() + " is no DRIVER or LINK");
    }
    return kind;
  }

  /** Whether this is a LINK that lends its values to links made on the fly. */
  public boolean isModel() {
    return head.driver() != null && name().startsWith("MODEL");
  }

  /**
   * The value that was given, or else the default. A LINK has its DRIVER's values as defaults.
   *
   * @throws IllegalStateException if there is neither; use {@link #find} for such parameters
   */
  public <T> T get(Parameter<T> parameter) {
    return find(parameter)
        .orElseThrow(() -> new IllegalStateException(part() + " has no " + parameter));
  }

  /** The value that was given, or else the default, if there is one. */
  @SuppressWarnings("unchecked") // Each value was parsed by, or declared for, its own parameter.
  public <T> Optional<T> find(Parameter<T> parameter) {
    return (Optional<T>) valueOf(parameter);
  }

  /** Whether this statement itself gives the parameter. */
  public boolean isGiven(Parameter<?> parameter) {
    return given.containsKey(parameter);
  }

  /** Each parameter, read-only. One without a value shows as 0, false or empty. */
  public List<Attribute> attributes() {
    return head.table().all().stream().map(parameter -> parameter.attributeIn(this)).toList();
  }

  /** The same attributes, where those that a command may change have a writer. */
  public static List<Attribute> attributes(Supplier<Statement> current, Consumer<String> alter) {
    List<Attribute> all = new ArrayList<>();
    for (Parameter<?> parameter : current.get().head.table().all()) {
      Attribute attribute =
          parameter
              .attributeIn(current.get())
              .readBy(() -> parameter.attributeIn(current.get()).reader().get());
      all.add(
          Alterations.isPossible(parameter)
              ? attribute.writtenBy(value -> alter.accept(Alterations.one(parameter, value)))
              : attribute);
    }
    return all;
  }

  /**
   * A copy with other values, which are written as in a deck: {@code A=1,B=Y}. A keyword with no
   * value goes back to its default.
   *
   * @param closed whether the driver or link is closed, as some parameters demand
   * @throws CommandException for a bad value, even one that a deck would get a warning for
   */
  public Statement altered(String parameters, boolean closed) {
    return Alterations.apply(this, parameters, closed);
  }

  /** Whether the other statement says the same, wherever it stands and however it is spelt. */
  public boolean saysTheSameAs(Statement other) {
    return part().equals(other.part())
        && head.kind() == other.head.kind()
        && driverName().equals(other.driverName())
        && differencesFrom(other).isEmpty();
  }

  /**
   * The parameters that only one of two statements of a kind gives, or that they give otherwise.
   */
  public List<Parameter<?>> differencesFrom(Statement other) {
    return head.table().all().stream()
        .filter(parameter -> !givenValue(parameter).equals(other.givenValue(parameter)))
        .toList();
  }

  /** A copy with the values that the other statement gives for some parameters, or lacks. */
  public Statement withValuesOf(Statement other, Collection<Parameter<?>> parameters) {
    Map<Parameter<?>, Given> changed = new HashMap<>(given);
    parameters.forEach(each -> changed.compute(each, (same, old) -> other.given.get(same)));
    return new Statement(head, changed);
  }

  /** Some of its parameters as {@link #altered} takes them. */
  public String written(Collection<Parameter<?>> parameters) {
    return parameters.stream()
        .map(each -> each + "=" + Optional.ofNullable(given.get(each)).map(Given::text).orElse(""))
        .collect(Collectors.joining(","));
  }

  @Override
  public String toString() {
    return part() + " at " + place();
  }

  Head head() {
    return head;
  }

  Map<Parameter<?>, Given> given() {
    return given;
  }

  /** The name of a LINK's driver, and otherwise nothing. */
  String driverName() {
    Statement driver = head.driver();
    return driver == null ? "" : driver.name();
  }

  private Optional<Object> givenValue(Parameter<?> parameter) {
    return Optional.ofNullable(given.get(parameter)).map(Given::value);
  }

  /** The line that gives a parameter, or else the statement's first. */
  Place placeOf(Parameter<?> parameter) {
    Given value = given.get(parameter);
    return value == null ? head.place() : value.place();
  }

  /** The parameters that it gives to no effect, each as {@code DRIVER TCPX API}. */
  public List<String> withoutEffect() {
    return head.table().all().stream()
        .filter(parameter -> isGiven(parameter) && !parameter.hasEffectIn(this))
        .map(parameter -> part() + " " + parameter.name())
        .toList();
  }

  private Optional<?> valueOf(Parameter<?> parameter) {
    Statement driver = head.driver();
    if (!head.table().contains(parameter)) {
      if (driver == null) {
        throw foreign(parameter);
      }
      Optional<Parameter<?>> own = head.table().named(parameter.name());
      return own.isPresent() && driver.head.table().contains(parameter)
          ? valueOf(own.get())
          : driver.valueOf(parameter);
    }
    Given value = given.get(parameter);
    if (value != null) {
      return Optional.of(value.value());
    }
    if (driver != null) {
      Optional<Parameter<?>> inherited = driver.head.table().named(parameter.name());
      if (inherited.isPresent()) {
        return driver.valueOf(inherited.get());
      }
    }
    return Optional.ofNullable(head.defaults().get(parameter)).or(() -> parameter.defaultIn(this));
  }

  private IllegalArgumentException foreign(Parameter<?> parameter) {
    return new IllegalArgumentException(parameter + " is not a parameter of " + part());
  }
}
