package io.adamesh.afp.internal.session;

import io.adamesh.api.coordinator.RuntimeControl;
import io.adamesh.deck.ControlParameters;
import io.adamesh.deck.Parameter;

/** What a session's runtime control says of Fastpath. */
record Controls(
    boolean on,
    boolean direct,
    boolean ahead,
    long memoryBytes,
    int unit,
    int rate,
    boolean logsCounts) {
  static final Controls OFF = new Controls(false, false, false, 0, 0, 0, false);

  static Controls of(RuntimeControl control) {
    return new Controls(
        control.uses(FastpathFilter.PRODUCT),
        flag(control, ControlParameters.AFPDIRECT),
        flag(control, ControlParameters.AFPAHEAD),
        1024L * number(control, ControlParameters.AFPMEMORY),
        number(control, ControlParameters.AFPUNIT),
        number(control, ControlParameters.AFPRATE),
        flag(control, ControlParameters.AFPSTATS));
  }

  private static boolean flag(RuntimeControl control, Parameter<Boolean> parameter) {
    return ControlParameters.valueIn(control, parameter);
  }

  private static int number(RuntimeControl control, Parameter<Integer> parameter) {
    return ControlParameters.valueIn(control, parameter);
  }
}
