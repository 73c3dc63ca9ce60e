package io.adamesh.coordinator.internal;

import io.adamesh.api.coordinator.Supervision;
import io.adamesh.api.operator.CommandException;
import io.adamesh.deck.ControlName;
import io.adamesh.deck.ControlParameters;
import io.adamesh.deck.ControlStatements;
import io.adamesh.deck.Parameter;
import io.adamesh.deck.Statement;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Changes or ends one session of this node. Each method takes a command's arguments. */
final class Steering {
  private final Daemon daemon;
  private final Activity activity;

  Steering(Daemon daemon, Activity activity) {
    this.daemon = daemon;
    this.activity = activity;
  }

  List<String> modify(String arguments) {
    Operands words = new Operands(arguments);
    long id = words.session();
    Statement none =
        ControlStatements.empty(new ControlName(ControlName.BATCH, ControlName.DEFAULT_JOB, ""));
    Statement typed = ControlStatements.altered(none, words.rest());
    for (Parameter<?> parameter : ControlStatements.given(typed)) {
      if (ControlParameters.ownerOf(parameter).isEmpty()
          || List.of("API", "APILIST", "GROUP").contains(parameter.name())) {
        throw Operands.bad(parameter + " belongs to a control, and not to one session");
      }
    }
    steer(
        id,
        tracked -> {
          Statement next =
              ControlStatements.altered(
                  Objects.requireNonNullElse(tracked.own(), none), words.rest());
          changeBetweenTransactions(tracked, next);
        });
    return activity.session(String.valueOf(id));
  }

  List<String> reset(String number) {
    steer(Activity.idOf(number), tracked -> changeBetweenTransactions(tracked, null));
    return activity.session(number);
  }

  /** A product that joined or left would see only a part of the transaction. */
  private static void changeBetweenTransactions(Tracked tracked, @Nullable Statement own) {
    Supervision.Work work = tracked.watch.supervision.workOf(tracked.session);
    if ((work.inTransaction() || !work.running().isEmpty())
        && !tracked
            .watch
            .setup()
            .select(tracked.names(), own)
            .products()
            .equals(tracked.control().products())) {
      throw new CommandException(
          "AMH1020E: A session's products cannot change while it has a call or a transaction under way");
    }
    tracked.change(own);
  }

  List<String> debug(String arguments) {
    Operands words = new Operands(arguments);
    long id = words.session();
    boolean on = !words.options(List.of("ON", "OFF")).contains("OFF");
    steer(id, tracked -> tracked.observer().switchDebug(on));
    return List.of("AMH1017I: THE DEBUG MONITOR OF SESSION " + id + " IS " + (on ? "ON" : "OFF"));
  }

  List<String> purge(String number) {
    long id = Activity.idOf(number);
    steer(id, tracked -> tracked.free("an operator purged it", /* tell= */ true));
    daemon.count(Count.PURGED).increment();
    return List.of("AMH1017I: SESSION " + id + " IS BACKED OUT AND FREED");
  }

  private void steer(long id, Consumer<Tracked> action) {
    activity.inSession(
        id,
        session -> {
          Watch watch = daemon.running();
          Tracked tracked = watch == null ? null : watch.track(session);
          if (tracked == null) {
            throw new CommandException(
                "AMH1020E: The daemon is " + daemon.state() + "; F SYSCO,START starts it");
          }
          action.accept(tracked);
          return tracked;
        });
  }
}
