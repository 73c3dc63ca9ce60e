package io.adamesh.database.internal.call;

import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a user declared with OP.
 *
 * @param userId its ET user ID, or empty
 * @param uses how it uses the files that it listed; under {@link #ALL_FILES}, every other file
 * @param restricted whether it may use only those files, and only as listed
 * @param transactionLimit what it asked for, or zero; so is the idle limit
 */
public record Profile(
    String userId,
    Map<Integer, Use> uses,
    boolean restricted,
    ZoneId zone,
    Duration transactionLimit,
    Duration idleLimit) {
  public static final int ALL_FILES = 0;

  /** The profile of a user who has sent no OP. */
  static final Profile IMPLICIT =
      new Profile(
          "", Map.of(), /* restricted= */ false, ZoneOffset.UTC, Duration.ZERO, Duration.ZERO);

  /** The ways to use a file. Each includes those before it. */
  public enum Use {
    ACC,
    UPD,
    /** Others may only read. */
    EXU,
    /** Others may do nothing. */
    EXF;

    boolean isExclusive() {
      return this == EXU || this == EXF;
    }

    boolean excludes(Use other) {
      return this == EXF || (this == EXU && other != ACC);
    }
  }

  /** How long its transaction may stay open, under the database's present settings. */
  Duration transactionLimitIn(Settings settings) {
    return within(transactionLimit, settings.transactionLimit());
  }

  /** How long it may be idle, under the database's present settings. */
  Duration idleLimitIn(Settings settings) {
    return within(idleLimit, settings.idleLimit());
  }

  /** A control block that is used again may still hold the last OP's reply in these fields. */
  private static Duration within(Duration asked, Duration most) {
    return asked.compareTo(Duration.ZERO) > 0 && asked.compareTo(most) < 0 ? asked : most;
  }

  /** Whether it keeps others from some file. */
  public boolean isExclusive() {
    return uses.values().stream().anyMatch(Use::isExclusive);
  }

  /** The use that it declared for a file, if any. */
  @Nullable Use useOf(int file) {
    Use listed = uses.get(file);
    Use general = uses.get(ALL_FILES);
    return listed == null || (general != null && general.compareTo(listed) > 0) ? general : listed;
  }

  /** Whether it may hold and change records of a file. */
  boolean mayUpdate(int file) {
    if (restricted && !uses.isEmpty()) {
      return useOf(file) != Use.ACC;
    }
    // Without option R the lists bind nobody: the Node.js client names only its first file.
    for (Use use : uses.values()) {
      if (use != Use.ACC) {
        return true;
      }
    }
    return uses.isEmpty();
  }

  boolean mayRead(int file) {
    return !restricted || uses.isEmpty() || useOf(file) != null;
  }
}
