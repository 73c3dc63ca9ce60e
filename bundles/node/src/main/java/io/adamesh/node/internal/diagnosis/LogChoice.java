package io.adamesh.node.internal.diagnosis;

import java.util.Set;

/**
 * Which calls are logged, and where to. A change replaces the whole record.
 *
 * @param level that of LOG, which holds for every call
 * @param links the names given to LOGLON, or {@link #EVERY_LINK}
 */
public record LogChoice(
    Level level, boolean toMemory, Set<String> drivers, Set<String> links, Set<Integer> targets) {
  /** Stands for all links, also those still to come. */
  public static final String EVERY_LINK = "*";

  static final LogChoice NOTHING = new LogChoice(Level.OFF, false, Set.of(), Set.of(), Set.of());

  /** How much of a call is logged. */
  public enum Level {
    OFF,
    SHORT,
    FULL;

    /** The level for a value of LOG. */
    public static Level of(String value) {
      return switch (value) {
        case "OFF", "NO", "N" -> OFF;
        case "SHORT" -> SHORT;
        default -> FULL;
      };
    }
  }

  public LogChoice withParameters(Level newLevel, boolean newToMemory) {
    return new LogChoice(newLevel, newToMemory, drivers, links, targets);
  }

  public LogChoice withDrivers(Set<String> names) {
    return new LogChoice(level, toMemory, Set.copyOf(names), links, targets);
  }

  public LogChoice withLinks(Set<String> names) {
    return new LogChoice(level, toMemory, drivers, Set.copyOf(names), targets);
  }

  public LogChoice withTargets(Set<Integer> ids) {
    return new LogChoice(level, toMemory, drivers, links, Set.copyOf(ids));
  }

  boolean isEmpty() {
    return level == Level.OFF && drivers.isEmpty() && links.isEmpty() && targets.isEmpty();
  }
}
