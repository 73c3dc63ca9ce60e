package io.adamesh.deck.control;

import io.adamesh.api.coordinator.RuntimeControl;
import io.adamesh.deck.ControlName;
import io.adamesh.deck.ControlParameters;
import io.adamesh.deck.ControlStatements;
import io.adamesh.deck.Parameter;
import io.adamesh.deck.RetryRule;
import io.adamesh.deck.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What holds for a session, put together from the controls that fit it. Sessions share it. */
public final class Selection implements RuntimeControl {
  private static final int TERMINAL_IDLE_SECONDS = 3600;
  private static final Statement NOTHING =
      ControlStatements.empty(new ControlName("SESSION", "CONTROL", ""));

  /** That of a session which no coordinator serves. */
  public static final Selection NONE =
      new Selection(List.of(), NOTHING, List.of(), /* terminal= */ false);

  private final List<Statement> sources;
  private final Statement values;
  private final boolean disabled;
  private final List<String> products;
  private final List<RetryRule> retries;
  private final Duration idleLimit;
  private final boolean observed;
  private final Map<String, Optional<String>> texts = new HashMap<>();

  /**
   * Takes each product's parameters from the first of the matches that has any.
   *
   * @param own what an operator has changed for the one session
   * @param hosted the products that serve unless a control says otherwise
   */
  Selection(
      List<List<Statement>> matches,
      @Nullable Statement own,
      List<String> hosted,
      boolean terminal) {
    Statement merged = NOTHING;
    Set<String> settled = new HashSet<>(Set.of(""));
    List<Statement> used = new ArrayList<>();
    for (List<Statement> layers : matches) {
      Set<String> before = Set.copyOf(settled);
      for (Statement layer : layers) {
        List<Parameter<?>> taken =
            ControlStatements.given(layer).stream()
                .filter(each -> !before.contains(ControlParameters.ownerOf(each)))
                .toList();
        taken.forEach(each -> settled.add(ControlParameters.ownerOf(each)));
        merged = merged.withValuesOf(layer, taken);
      }
      if (used.isEmpty() || settled.size() > before.size()) {
        used.addAll(layers);
      }
    }
    merged = own == null ? merged : merged.withValuesOf(own, ControlStatements.given(own));
    sources = List.copyOf(used);
    disabled = merged.get(ControlParameters.MODE).equals("DISABLE");
    values = disabled ? NOTHING.withValuesOf(merged, List.of(ControlParameters.MODE)) : merged;
    products = disabled ? List.of() : productsOf(values, hosted);
    retries =
        ControlParameters.RETRIES.stream()
            .flatMap(each -> values.find(each).stream())
            .filter(rule -> rule.times() > 0)
            .toList();
    idleLimit =
        Duration.ofSeconds(
            values
                .find(ControlParameters.NTIDLE)
                .filter(any -> !terminal)
                .or(() -> values.find(ControlParameters.IDLE))
                .orElse(terminal && !disabled && !matches.isEmpty() ? TERMINAL_IDLE_SECONDS : 0));
    observed =
        values.get(ControlParameters.TRACE) > 0
            || values.get(ControlParameters.TRACEFILE)
            || values.isGiven(ControlParameters.TRACERSP)
            || values.isGiven(ControlParameters.DEBUG);
    ControlStatements.given(values)
        .forEach(each -> texts.put(each.name(), ControlStatements.valueOf(values, each.name())));
  }

  private static List<String> productsOf(Statement values, List<String> hosted) {
    Set<String> wanted = new TreeSet<>(hosted);
    wanted.remove(ControlParameters.CLUSTER);
    ControlParameters.switches()
        .forEach(
            (product, parameter) ->
                values
                    .find(parameter)
                    .ifPresent(
                        on -> {
                          if (on) {
                            wanted.add(product);
                          } else {
                            wanted.remove(product);
                          }
                        }));
    return List.copyOf(wanted);
  }

  /** Whether the session would be served wrongly without the coordinator. */
  public boolean needsCoordinator() {
    return !products.isEmpty() || !retries.isEmpty() || !idleLimit.isZero() || observed;
  }

  /** The controls and overrides that it draws on. */
  public List<Statement> sources() {
    return sources;
  }

  /** All its parameters, as one statement. */
  public Statement values() {
    return values;
  }

  public List<String> products() {
    return products;
  }

  public List<RetryRule> retries() {
    return retries;
  }

  /** Whether it asks for the trace or the debug monitor. */
  public boolean isObserved() {
    return observed;
  }

  @Override
  public boolean uses(String product) {
    return products.contains(product);
  }

  @Override
  public Optional<String> value(String keyword) {
    return texts.getOrDefault(keyword, Optional.empty());
  }

  @Override
  public boolean mayMove() {
    return uses(ControlParameters.CLUSTER);
  }

  @Override
  public Duration idleLimit() {
    return idleLimit;
  }
}
