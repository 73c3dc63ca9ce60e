package io.adamesh.coordinator.internal.transactions;

import io.adamesh.deck.ControlParameters;
import io.adamesh.deck.Statement;
import io.adamesh.deck.SyscoParameters;
import io.adamesh.deck.control.Selection;
import java.time.Duration;

/**
 * What a session's control and the daemon's parameters say of its transactions.
 *
 * @param continuous whether it goes on with serial ETs while there is no manager
 * @param serialOthers whether it may change several databases that cannot prepare
 */
record Terms(boolean continuous, int mostDatabases, Duration timeLimit, boolean serialOthers) {
  static Terms of(Selection control, Statement daemon) {
    int own = control.values().get(ControlParameters.TMGTT);
    return new Terms(
        TransactionProxy.isContinuous(control),
        control.values().get(ControlParameters.ATMMAXDB),
        Duration.ofSeconds(own > 0 ? own : daemon.get(SyscoParameters.TMGTT)),
        daemon.get(SyscoParameters.TMNONRM).equals("SERIAL"));
  }
}
