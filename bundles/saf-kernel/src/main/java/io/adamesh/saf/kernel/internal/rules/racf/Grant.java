package io.adamesh.saf.kernel.internal.rules.racf;

import io.adamesh.api.security.Access;
import io.adamesh.saf.kernel.internal.rules.text.Keywords;
import io.adamesh.saf.kernel.internal.rules.text.Operand;
import io.adamesh.saf.kernel.internal.rules.text.Place;
import io.adamesh.saf.kernel.internal.rules.text.Rejection;

/** A level of access, and the command that set it. */
record Grant(Access level, Place place) {
  private static final Keywords LEVELS = new Keywords("NONE EXECUTE READ UPDATE CONTROL ALTER", "");

  /** The level that is an operand's value. */
  static Access levelOf(Operand operand) {
    Operand value = operand.one();
    return LEVELS
        .find(value)
        .map(Access::valueOf)
        .orElseThrow(
            () ->
                Rejection.fault(
                    value.shown()
                        + " is not a level of access: NONE, EXECUTE, READ, UPDATE, CONTROL or ALTER"
                        + LEVELS.hintFor(value)));
  }

  boolean allows(Access wanted) {
    return level.compareTo(wanted) >= 0;
  }
}
