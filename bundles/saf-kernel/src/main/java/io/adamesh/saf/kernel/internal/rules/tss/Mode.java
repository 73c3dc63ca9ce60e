package io.adamesh.saf.kernel.internal.rules.tss;

import io.adamesh.saf.kernel.internal.rules.text.Operand;
import io.adamesh.saf.kernel.internal.rules.text.Rejection;
import java.util.stream.Stream;

/** How strictly Top Secret enforces its rules. */
enum Mode {
  DORMANT,
  WARN,
  IMPLEMENT,
  FAIL;

  static Mode of(Operand operand) {
    Operand value = operand.one();
    return Stream.of(values())
        .filter(mode -> value.abbreviates(mode.name(), 1))
        .findFirst()
        .orElseThrow(
            () ->
                Rejection.fault(
                    value.shown()
                        + " is not a mode: DORMANT, WARN, IMPL or FAIL"
                        + value.hint(Stream.of(values()).map(Mode::name).toList())));
  }
}
