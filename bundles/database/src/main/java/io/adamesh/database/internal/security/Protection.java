package io.adamesh.database.internal.security;

import io.adamesh.database.internal.data.Barred;
import io.adamesh.database.internal.data.Refusal;
import io.adamesh.database.internal.data.View;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.Field;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** All that ADASCR has defined for one protected file. It does not change once calls can see it. */
final class Protection {
  /** What a call does with a file. */
  enum Use {
    ACCESS,
    UPDATE,
    /** A hold serves readers and writers alike. */
    HOLD
  }

  Levels levels = Levels.NONE;
  final Map<String, Levels> fields = new HashMap<>();

  /** By the number of the password, as are the criteria. */
  final Map<Integer, Levels> permits = new HashMap<>();

  final Map<Integer, ValueCriterion> accessCriteria = new HashMap<>();
  final Map<Integer, ValueCriterion> updateCriteria = new HashMap<>();

  /**
   * What a password opens of the file. Refuses with 200, 201 or 202 if its level is too low.
   *
   * @param password its number, or 0 if it is missing or unknown
   */
  View viewFor(int password, Use use, Fdt fdt) {
    Levels granted = permits.getOrDefault(password, Levels.NONE);
    Refusal refusal = password == 0 ? Refusal.PASSWORD_UNKNOWN : Refusal.PASSWORD_NOT_FOR_FILE;
    if (permits.containsKey(password)) {
      refusal = Refusal.NOT_PERMITTED;
    }
    boolean reads = use != Use.UPDATE && granted.access() >= levels.access();
    boolean updates = use != Use.ACCESS && granted.update() >= levels.update();
    if (!reads && !updates) {
      throw refusal.exception();
    }
    ValueCriterion readable = accessCriteria.get(password);
    return new View(
        new Barred(namesWith(fdt, demanded -> demanded.access() > granted.access()), refusal),
        new Barred(namesWith(fdt, demanded -> demanded.update() > granted.update()), refusal),
        readable,
        updateCriteria.containsKey(password) ? updateCriteria.get(password) : readable,
        /* owner= */ null);
  }

  /** The levels of a group hold for each of its fields. */
  private Set<String> namesWith(Fdt fdt, Predicate<Levels> tooHigh) {
    Set<String> names = new HashSet<>();
    fields.forEach(
        (name, demanded) -> {
          if (tooHigh.test(demanded)) {
            names.add(name);
            if (fdt.find(name) instanceof Field group) {
              fdt.members(group).forEach(member -> names.add(member.name()));
            }
          }
        });
    return names;
  }
}
