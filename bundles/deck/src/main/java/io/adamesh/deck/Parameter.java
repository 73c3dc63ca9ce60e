package io.adamesh.deck;

import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.Keyword;
import io.adamesh.api.operator.Role;
import io.adamesh.deck.internal.Findings;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** A parameter of a statement. Its parsing, checks, MBean attribute and help derive from this. */
public final class Parameter<T> {
  private static final String MASK = "********";

  private final Keyword keyword;
  private final ValueType<T> type;
  private final String help;
  private final Function<Statement, Optional<T>> defaultValue;
  private final Predicate<Statement> effect;
  private final boolean secret;
  private final Change change;
  private final Role role;

  /** When a command may change a parameter. */
  enum Change {
    ANY_TIME,
    /** While its driver or link is closed. RELOAD may at any time. */
    WHILE_CLOSED,
    /** Not by a command, but by RELOAD. */
    BY_RELOAD,
    /** Only a start of the node reads it. */
    AT_START
  }

  private Parameter(Builder<T> declared) {
    keyword = declared.keyword;
    type = declared.type;
    help = declared.help;
    defaultValue = declared.defaultValue;
    effect = declared.effect;
    secret = declared.secret;
    change = declared.change;
    role = declared.role;
  }

  /** Its keyword, in full. */
  public String name() {
    return keyword.name();
  }

  /** One sentence on what it does. */
  public String help() {
    return help;
  }

  /** Whether its value changes anything when it stands in this statement. */
  public boolean hasEffectIn(Statement statement) {
    return effect.test(statement) && !SmhRules.ignores(statement, this);
  }

  @Override
  public String toString() {
    return name();
  }

  /**
   * Begins to declare it for a statement that takes its default from this one's, as a LINK does
   * from its DRIVER.
   */
  Builder<T> inheritedBy(ParameterTable table) {
    Builder<T> heir = new Builder<>(table, keyword, type).effectiveWhere(effect).changes(change);
    heir.role = role;
    return heir;
  }

  Keyword keyword() {
    return keyword;
  }

  /** What may be written, in words. */
  String values() {
    return type.values();
  }

  Optional<T> defaultIn(Statement statement) {
    return defaultValue.apply(statement);
  }

  Change change() {
    return change;
  }

  boolean isSecret() {
    return secret;
  }

  T parse(String text, Path directory) {
    if (text.isEmpty()) {
      throw new BadValue("has no value");
    }
    return type.parser().apply(text, directory);
  }

  /** Says what is wrong with a value. It is quoted unless it could hold a password. */
  String complaint(String text, BadValue fault) {
    boolean hidden = secret || text.isEmpty() || text.contains("@") || text.contains("=");
    return name() + (hidden ? "" : "=" + Findings.excerpt(text)) + " " + fault.getMessage();
  }

  Attribute attributeIn(Statement statement) {
    String text = hasEffectIn(statement) ? help : help + " It has no effect here.";
    return new Attribute(
        name(),
        Attribute.Kind.PARAMETER,
        type.shownAs(),
        text,
        () -> shownIn(statement),
        null,
        role);
  }

  private Object shownIn(Statement statement) {
    return statement
        .find(this)
        .map(value -> secret ? MASK : type.shown().apply(value))
        .orElseGet(this::shownWhenAbsent);
  }

  private Object shownWhenAbsent() {
    if (type.shownAs() == Integer.class) {
      return 0;
    }
    return type.shownAs() == Boolean.class ? false : "";
  }

  /** A parameter while it is being declared. */
  static final class Builder<T> {
    private final ParameterTable table;
    private final Keyword keyword;
    private final ValueType<T> type;
    private String help = "";
    private Function<Statement, Optional<T>> defaultValue = statement -> Optional.empty();
    private Predicate<Statement> effect = statement -> true;
    private boolean secret;
    private Change change = Change.ANY_TIME;
    private Role role = Role.OPERATOR;

    Builder(ParameterTable table, Keyword keyword, ValueType<T> type) {
      this.table = table;
      this.keyword = keyword;
      this.type = type;
    }

    Builder<T> byDefault(T value) {
      return byDefaultFrom(statement -> value);
    }

    /** A default that follows the statement's other parameters. */
    Builder<T> byDefaultFrom(Function<Statement, T> value) {
      defaultValue = statement -> Optional.of(value.apply(statement));
      return this;
    }

    Builder<T> effectiveWhere(Predicate<Statement> condition) {
      effect = condition;
      return this;
    }

    Builder<T> effectiveOn(DriverKind kind) {
      return effectiveWhere(statement -> statement.kind() == kind);
    }

    Builder<T> effectiveForClients() {
      return effectiveWhere(statement -> statement.kind().isForClients());
    }

    Builder<T> secret() {
      secret = true;
      return this;
    }

    Builder<T> changes(Change when) {
      change = when;
      return this;
    }

    /** It decides who is let in, so only an admin may change it. */
    Builder<T> guarding() {
      role = Role.ADMIN;
      return this;
    }

    /** Ends the declaration. */
    Parameter<T> help(String sentence) {
      help = sentence;
      Parameter<T> parameter = new Parameter<>(this);
      table.add(parameter);
      return parameter;
    }
  }
}
