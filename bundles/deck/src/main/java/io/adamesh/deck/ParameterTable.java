package io.adamesh.deck;

import io.adamesh.api.operator.Keyword;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The parameters of one kind of statement, in the order of their declaration. */
final class ParameterTable {
  private final String statement;
  private final Map<String, Parameter<?>> byName = new LinkedHashMap<>();

  ParameterTable(String statement) {
    this.statement = statement;
  }

  /**
   * Begins to declare a parameter that has an effect.
   *
   * @param spelling with its shortest form in capitals. A form that fits two parameters is refused
   */
  <T> Parameter.Builder<T> effective(String spelling, ValueType<T> type) {
    return new Parameter.Builder<>(this, Keyword.of(spelling), type);
  }

  /** Begins to declare a parameter that is accepted and shown, and changes nothing. */
  <T> Parameter.Builder<T> inert(String spelling, ValueType<T> type) {
    return effective(spelling, type).effectiveWhere(any -> false);
  }

  void add(Parameter<?> parameter) {
    byName.put(parameter.name(), parameter);
  }

  /** The word that begins the statement. */
  String statement() {
    return statement;
  }

  Collection<Parameter<?>> all() {
    return byName.values();
  }

  Set<String> names() {
    return byName.keySet();
  }

  Optional<Parameter<?>> named(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  boolean contains(Parameter<?> parameter) {
    return parameter.equals(byName.get(parameter.name()));
  }

  /** The parameters that a word in capitals could stand for. */
  List<Parameter<?>> matching(String word) {
    Parameter<?> exact = byName.get(word);
    return exact != null
        ? List.of(exact)
        : all().stream().filter(parameter -> parameter.keyword().matches(word)).toList();
  }
}
