package io.adamesh.coordinator.internal;

import io.adamesh.api.Registration;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Forecast;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.Response;
import io.adamesh.api.call.Session;
import io.adamesh.api.call.Stage;
import io.adamesh.api.coordinator.Supervision;
import io.adamesh.deck.control.ControlSetup;
import io.adamesh.deck.control.Selection;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The coordinator's filter, for one run of the daemon. */
final class Watch implements Filter {
  private static final AtomicInteger RUNS = new AtomicInteger();

  final Daemon daemon;
  final Supervision supervision;
  final Outputs outputs;
  final Jobs jobs = new Jobs();
  final Instant started = Instant.now();

  private final Session.Key<Tracked> key =
      new Session.Key<>("coordinator " + RUNS.incrementAndGet(), Tracked.class);
  private volatile ControlSetup setup;
  private volatile boolean closed;
  private Registration inChain = () -> {};

  Watch(Daemon daemon, ControlSetup setup) {
    this.daemon = daemon;
    this.setup = setup;
    supervision = daemon.host.node().supervision();
    outputs = daemon.host.outputs();
  }

  void open() {
    inChain = daemon.host.node().addFilter(this);
    follow(setup);
  }

  /** Sessions at rest are told too, since their idle limits may have changed. */
  void follow(ControlSetup next) {
    setup = next;
    forEach(
        session -> {
          Tracked tracked = track(session);
          if (tracked != null && supervision.workOf(session).running().isEmpty()) {
            tracked.settle(setup);
          }
        });
  }

  /**
   * Leaves nothing in the sessions, so that the bundle can be unloaded. A running call keeps its
   * control to its end: a product that found none half way would serve the rest by other rules.
   */
  void close() {
    inChain.close();
    closed = true;
    forEach(
        session -> {
          Tracked tracked = session.get(key);
          if (tracked != null) {
            tracked.end();
            tracked.whenAtRest(() -> session.put(key, null));
          }
        });
  }

  /** Runs an action for each session, once it has no call that this filter has let in. */
  void forEachAtRest(Consumer<Session> action) {
    forEach(
        session -> {
          Tracked tracked = session.get(key);
          if (tracked == null) {
            action.accept(session);
          } else {
            tracked.whenAtRest(() -> action.accept(session));
          }
        });
  }

  /** Runs an action for each session, on its loop. */
  private void forEach(Consumer<Session> action) {
    try {
      supervision
          .<Boolean>visit(
              session -> {
                action.accept(session);
                return null;
              })
          .thenAccept(none -> {})
          .exceptionally(outputs::fault);
    } catch (RejectedExecutionException loopsEnded) {
      closed = true;
    }
  }

  ControlSetup setup() {
    return setup;
  }

  /**
   * What is kept of a session. It is null for another node's client, and once the daemon has ended.
   */
  @Nullable Tracked track(Session session) {
    Tracked tracked = session.get(key);
    if (tracked == null && !closed && session.entryNode().equals(daemon.host.node().info())) {
      tracked = new Tracked(this, session);
      session.put(key, tracked);
      tracked.settle(setup);
      daemon.count(Count.SESSIONS).increment();
    }
    return tracked;
  }

  @Override
  public String title() {
    return "System Coordinator";
  }

  @Override
  public Stage stage() {
    return Stage.COORDINATOR;
  }

  @Override
  public Forecast explain(int target, int file) {
    return Forecast.takes(
        "applies the job's runtime control, and answers 101 if that needs a missing product");
  }

  @Override
  public void onCall(Call call) {
    Tracked tracked = track(call.session());
    Failure refusal;
    if (tracked == null || tracked.hasEnded()) {
      refusal =
          setup.test(call.session())
              ? Problem.NO_COORDINATOR.because("COR003S the coordinator's daemon has ended")
              : null;
    } else {
      tracked.enter();
      tracked.settle(setup);
      refusal = whyNot(tracked.control());
      refusal = refusal == null ? tracked.begin(call.target()) : refusal;
      if (refusal != null) {
        tracked.finish(call, refusal.response(), refusal.subcode());
      }
    }
    if (refusal == null) {
      call.proceed();
    } else {
      call.fail(refusal);
    }
  }

  /** Why a session with this control cannot be served now, or null. */
  @Nullable Failure whyNot(Selection control) {
    List<String> products = control.products();
    // No iterator: this runs for every call.
    for (int at = 0; at < products.size(); at++) {
      String missing = daemon.whyMissing(products.get(at));
      if (missing != null
          && daemon.whyMissing(products.get(at), ProxyHost.standsIn(products.get(at), control))
              != null) {
        daemon.count(Count.REFUSED).increment();
        return Problem.NO_PRODUCT.because(
            "the session needs the product " + products.get(at) + ": " + missing);
      }
    }
    return null;
  }

  @Override
  public void onReply(Call call) {
    Tracked tracked = call.session().get(key);
    int response = call.reply().response();
    if (tracked == null) {
      call.proceed();
    } else if (response == Response.OK || tracked.control().retries().isEmpty()) {
      tracked.finish(call, response, call.reply().subcode());
      call.proceed();
    } else {
      new Repetition(tracked, call).onOutcome(call);
    }
  }

  @Override
  public void onCancel(Call call) {
    Tracked tracked = call.session().get(key);
    if (tracked != null) {
      tracked.stopWaiting();
    }
  }

  /** The entry stays, so that a product which still asks for the control makes no new one. */
  @Override
  public void onSessionEnd(Session session) {
    Tracked tracked = track(session);
    if (tracked != null) {
      tracked.end();
    }
  }
}
