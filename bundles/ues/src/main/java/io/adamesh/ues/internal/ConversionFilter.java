package io.adamesh.ues.internal;

import io.adamesh.api.Node;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Forecast;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.Stage;
import io.adamesh.api.targets.Target;

/** Hands each call that its target would not understand to a {@link Translation}. */
final class ConversionFilter implements Filter {
  private final Node node;
  private final Targets targets;

  ConversionFilter(Node node, Targets targets) {
    this.node = node;
    this.targets = targets;
  }

  @Override
  public String title() {
    return "UES";
  }

  @Override
  public Stage stage() {
    return Stage.CONVERSION;
  }

  @Override
  public void onCall(Call call) {
    Target target = node.ownTarget(call.target());
    if (target == null) {
      // A conversation can outlast its target's entry in the table by a moment.
      call.fail(Problem.TARGET_INACTIVE.because("target " + call.target() + " was stopped"));
      return;
    }
    Targets.Entry entry = targets.of(call.target());
    Architecture own = target.architecture();
    Message request = call.request();
    boolean passes =
        own == null
            || (request.architecture().suits(own)
                && call.session().get(entry.declared) == null
                && (request.command() != CommandCode.OP
                    || OpenItems.in(request).declared().isEmpty()));
    if (passes) {
      entry.counts.passed.increment();
      call.proceed();
    } else {
      new Translation(node, targets.plans, entry, target, call).start();
    }
  }

  @Override
  public Forecast explain(int id, int file) {
    Target target = node.ownTarget(id);
    Architecture own = target == null ? null : target.architecture();
    return Forecast.takes(
        own == null
            ? "passes the call, as the target converts for itself"
            : "converts the call, unless the client too has "
                + targets.of(id).database(own).dialect);
  }
}
