package io.adamesh.cas.internal;

import io.adamesh.api.call.Call;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Forecast;
import io.adamesh.api.call.Session;
import io.adamesh.api.call.Stage;
import io.adamesh.api.coordinator.Coordinator;
import io.adamesh.api.coordinator.Moves;
import io.adamesh.api.coordinator.RuntimeControl;
import java.util.function.Supplier;

/**
 * Makes a session movable if its control has DTR=Y at its first call. It leaves the chain of any
 * other after that call.
 */
final class MoveFilter implements Filter {
  private final Moves moves;
  private final Coordinator coordinator;
  private final Supplier<String> scope;

  MoveFilter(Moves moves, Coordinator coordinator, Supplier<String> scope) {
    this.moves = moves;
    this.coordinator = coordinator;
    this.scope = scope;
  }

  @Override
  public String title() {
    return "CAS";
  }

  @Override
  public Stage stage() {
    return Stage.CLUSTER;
  }

  @Override
  public boolean serves(Session session) {
    return !moves.isPinned(session);
  }

  @Override
  public Forecast explain(int target, int file) {
    return Forecast.takes("lets a session with DTR=Y go on through another connection");
  }

  @Override
  public void onCall(Call call) {
    Session session = call.session();
    RuntimeControl control = coordinator.controlOf(session);
    boolean wanted = control.mayMove() && SessionKeys.isTelling(session.caller().identity());
    if (moves.isMovable(session) || (wanted && !moves.isPinned(session))) {
      moves.admit(call, SessionKeys.of(scope.get(), session), control.idleLimit());
    } else {
      moves.pin(session);
      call.proceed();
    }
  }

  @Override
  public void onReply(Call call) {
    moves.release(call);
  }
}
