package io.adamesh.coordinator.internal;

import io.adamesh.api.Registration;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.Caller;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.Response;
import io.adamesh.api.call.Session;
import io.adamesh.api.coordinator.Supervision;
import io.adamesh.deck.ControlName;
import io.adamesh.deck.ControlParameters;
import io.adamesh.deck.Parameter;
import io.adamesh.deck.Statement;
import io.adamesh.deck.control.ControlSetup;
import io.adamesh.deck.control.JobNames;
import io.adamesh.deck.control.Selection;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What the coordinator keeps of one session. Use it on the session's loop. */
final class Tracked implements Session.Resource {
  final Watch watch;
  final Session session;
  final Openings openings = new Openings();

  private JobNames names;
  private Selection control = Selection.NONE;

  // What the control was settled from. Each is replaced when it changes.
  private @Nullable ControlSetup setup;
  private @Nullable Caller caller;
  private Map<String, String> attributes = Map.of();

  private List<Statement> overrides = List.of();
  private @Nullable Statement own;
  private @Nullable Observer observer;
  private @Nullable Registration idleTimer;
  private @Nullable Repetition waiting;
  private @Nullable Failure owed;
  private @Nullable Runnable afterCalls;

  /** More than one while a cancelled call is still on its way back. */
  private int runningCalls;

  private long lastActiveNanos;
  private long freedNanos;
  private boolean inUse;
  private boolean ended;

  Tracked(Watch watch, Session session) {
    this.watch = watch;
    this.session = session;
    names = watch.setup().clientOf(session);
    lastActiveNanos = session.loop().nanoTime();
    if (watch.jobs.join(names) && watch.setup().index().match(names).isEmpty()) {
      watch.outputs.inform(
          watch.setup(),
          "COR017I",
          "NO JOB PARAMETER FOUND FOR " + names.job() + " - DEFAULTS ASSUMED");
    }
  }

  /** Brings the control up to date. */
  @SuppressWarnings("ReferenceEquality")
  void settle(ControlSetup now) {
    if (ended
        || (setup == now && caller == session.caller() && attributes == session.attributes())) {
      return;
    }
    boolean first = setup == null;
    setup = now;
    caller = session.caller();
    attributes = session.attributes();
    JobNames before = names;
    names = now.clientOf(session);
    if (!Jobs.nameOf(names).equals(Jobs.nameOf(before))) {
      watch.jobs.leave(before, 0);
      watch.jobs.join(names);
    }
    control = now.select(names, own);
    if (observer != null || control.isObserved()) {
      observer().follow(control);
    }
    List<Statement> former = overrides;
    overrides =
        control.sources().stream().filter(source -> ControlName.of(source).isOverride()).toList();
    if (!first
        && !names.equals(before)
        && (asks(overrides, former, ControlParameters.CLEANSTART)
            || asks(former, overrides, ControlParameters.CLEANEND))) {
      openings.clear();
      watch.supervision.free(session, "an override of its runtime control asks for cleanup");
    }
    stopIdleTimer();
    awaitIdleness();
  }

  private static boolean asks(
      List<Statement> these, List<Statement> without, Parameter<Boolean> cleanup) {
    return these.stream()
        .anyMatch(
            one ->
                one.get(cleanup)
                    && without.stream().noneMatch(other -> other.name().equals(one.name())));
  }

  /** Gives the session parameters of its own, or none. */
  void change(@Nullable Statement changes) {
    own = changes;
    caller = null;
    settle(watch.setup());
  }

  /** Takes a call that has reached the filter, and that {@link #finish} will follow. */
  void enter() {
    runningCalls++;
  }

  /** Runs an action once no call that the daemon has let in is under way. */
  void whenAtRest(Runnable action) {
    Runnable earlier = afterCalls;
    if (runningCalls == 0) {
      action.run();
    } else if (earlier == null) {
      afterCalls = action;
    } else {
      afterCalls =
          () -> {
            earlier.run();
            action.run();
          };
    }
  }

  private void leave() {
    runningCalls = Math.max(0, runningCalls - 1);
    Runnable due = afterCalls;
    if (due != null && runningCalls == 0) {
      afterCalls = null;
      due.run();
    }
  }

  /** Takes the start of a call. Returns what it must get in place of running, or null. */
  @Nullable Failure begin(int target) {
    Failure due = owed;
    if (due == null) {
      return null;
    }
    owed = null;
    long window = control.values().find(ControlParameters.RSP9TIME).orElse(0);
    if (window > 0 && session.loop().nanoTime() - freedNanos > TimeUnit.SECONDS.toNanos(window)) {
      return null;
    }
    watch.supervision.forgetLoss(session, target);
    return due;
  }

  /** Takes the end of a call. */
  void finish(Call call, int response, int subcode) {
    leave();
    if (ended) {
      return;
    }
    lastActiveNanos = session.loop().nanoTime();
    CommandCode command = call.request().command();
    inUse = command != CommandCode.CL;
    if (response == Response.OK) {
      openings.observe(call, command);
    }
    if (observer != null) {
      observer.observe(call, response, subcode);
    }
    if (!watch.setup().equals(setup)) {
      // The change came during the call, and may be the last that this session hears before it
      // rests.
      settle(watch.setup());
    } else if (idleTimer == null) {
      awaitIdleness();
    }
  }

  /** One timer runs for the whole limit, and looks only then whether there was a call meanwhile. */
  private void awaitIdleness() {
    if (!control.idleLimit().isZero()) {
      Duration left = control.idleLimit().minus(dormant());
      idleTimer =
          session.loop().schedule(left.isNegative() ? Duration.ZERO : left, this::onIdleTimer);
    }
  }

  private void onIdleTimer() {
    idleTimer = null;
    Supervision.Work work = watch.supervision.workOf(session);
    if (!work.running().isEmpty()) {
      lastActiveNanos = session.loop().nanoTime();
    }
    if (control.idleLimit().isZero() || dormant().compareTo(control.idleLimit()) < 0) {
      awaitIdleness();
    } else if (!work.moved() && (inUse || !work.targets().isEmpty())) {
      String cause = "it was idle for " + control.idleLimit().toSeconds() + " s";
      watch.daemon.count(Count.TIMED_OUT).increment();
      watch.outputs.tell(control, "AMH1010I", title() + " is backed out and freed: " + cause);
      free(cause, control.values().get(ControlParameters.RSP9));
    }
  }

  /** Backs the session out. If asked to, it tells the next call so with 9/79. */
  void free(String cause, boolean tell) {
    Failure freed =
        Problem.SESSION_FREED.because("the coordinator backed the session out, as " + cause);
    boolean running = !watch.supervision.workOf(session).running().isEmpty();
    owed = tell && !running ? freed : null;
    freedNanos = session.loop().nanoTime();
    inUse = false;
    openings.clear();
    watch.supervision.free(session, cause);
    if (running) {
      watch.supervision.cancel(session, freed);
    }
  }

  void setWaiting(@Nullable Repetition repetition) {
    waiting = repetition;
  }

  /** Lets go of a call that waits for its next try. */
  void stopWaiting() {
    if (waiting != null) {
      waiting.giveUp();
    }
  }

  @Override
  public void onSessionEnd() {
    end();
  }

  void end() {
    if (!ended) {
      ended = true;
      stopIdleTimer();
      watch.jobs.leave(names, watch.supervision.workOf(session).calls());
      stopWaiting();
    }
  }

  private void stopIdleTimer() {
    if (idleTimer != null) {
      idleTimer.close();
      idleTimer = null;
    }
  }

  Observer observer() {
    if (observer == null) {
      observer = new Observer(this);
    }
    return observer;
  }

  List<TracedCall> trace() {
    return observer == null ? List.of() : observer.trace();
  }

  String title() {
    return "SESSION " + session.id() + " OF JOB " + names.job() + ", LOGIN " + names.login();
  }

  String status(Supervision.Work work) {
    return waiting != null
        ? "waiting to retry"
        : owed != null ? "freed" : SessionRow.statusOf(work);
  }

  Duration dormant() {
    return Duration.ofNanos(session.loop().nanoTime() - lastActiveNanos);
  }

  Selection control() {
    return control;
  }

  JobNames names() {
    return names;
  }

  @Nullable Statement own() {
    return own;
  }

  boolean hasEnded() {
    return ended;
  }
}
