package io.adamesh.deck.control;

import io.adamesh.deck.ControlName;
import io.adamesh.deck.ControlParameters;
import io.adamesh.deck.Statement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Finds the controls of a job with one look-up for each shape of wildcard, however many there are.
 */
public final class ControlIndex {
  private static final int LENGTH = ControlName.JOB_LENGTH;

  private final Map<String, Statement> byName = new LinkedHashMap<>();
  private final Map<String, Statement> services = new HashMap<>();

  /** A bit for each *, the highest for the first character. Fewer come first, then later ones. */
  private final Set<Integer> shapes =
      new TreeSet<>(Comparator.comparingInt(Integer::bitCount).thenComparingInt(Integer::intValue));

  /** Of two controls with one name, the later counts. */
  public ControlIndex(List<Statement> controls) {
    controls.forEach(control -> byName.put(control.name(), control));
    for (Statement control : byName.values()) {
      ControlName name = ControlName.of(control);
      control
          .get(ControlParameters.MEMBERS)
          .forEach(job -> services.put(name.type() + "." + job, control));
      if (name.isWildcard()) {
        shapes.add(shapeOf(name.job()));
      }
    }
  }

  public Collection<Statement> all() {
    return Collections.unmodifiableCollection(byName.values());
  }

  public Optional<Statement> find(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  /**
   * The controls that fit a client, the best first. Each is followed in its own list by its
   * overrides that hold, the weakest first.
   */
  public List<List<Statement>> match(JobNames client) {
    String type = client.type() + ".";
    Set<Statement> bases = new LinkedHashSet<>();
    if (!client.job().contains("*") && !client.job().contains("/")) {
      find(type + client.job()).ifPresent(bases::add);
    }
    Optional.ofNullable(services.get(type + client.job())).ifPresent(bases::add);
    for (int shape : shapes) {
      find(type + masked(client.job(), shape))
          .filter(
              found -> ControlName.of(found).isWildcard() && !ControlName.of(found).isOverride())
          .ifPresent(bases::add);
    }
    find(type + ControlName.DEFAULT_JOB).ifPresent(bases::add);
    return bases.stream().map(base -> withOverrides(base, client)).toList();
  }

  private List<Statement> withOverrides(Statement base, JobNames client) {
    List<Statement> layers = new ArrayList<>(List.of(base));
    find(base.name() + "/LOGIN." + client.login()).ifPresent(layers::add);
    find(base.name() + "/STEP." + client.step()).ifPresent(layers::add);
    find(base.name() + "/TRANSACTION." + client.transaction()).ifPresent(layers::add);
    if (base.get(ControlParameters.API)
        && base.get(ControlParameters.APILIST).contains(client.choice())) {
      find(ControlName.API + "." + client.choice()).ifPresent(layers::add);
    }
    return List.copyOf(layers);
  }

  private static int shapeOf(String wildcard) {
    int shape = 0;
    for (int at = 0; at < wildcard.length(); at++) {
      shape |= wildcard.charAt(at) == '*' ? bit(at) : 0;
    }
    return shape;
  }

  /** The one wildcard of a shape that fits a job. One that ends in * takes any longer name too. */
  private static String masked(String job, int shape) {
    StringBuilder name = new StringBuilder(job).append(" ".repeat(LENGTH));
    for (int at = 0; at < LENGTH; at++) {
      if ((shape & bit(at)) != 0) {
        name.setCharAt(at, '*');
      }
    }
    return (shape & bit(LENGTH - 1)) != 0
        ? name.substring(0, LENGTH)
        : name.toString().stripTrailing();
  }

  private static int bit(int position) {
    return 1 << (LENGTH - 1 - position);
  }
}
