package io.adamesh.coordinator.internal.transactions;

import io.adamesh.api.Node;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Forecast;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.Response;
import io.adamesh.api.call.Session;
import io.adamesh.api.call.Stage;
import io.adamesh.api.transactions.TransactionManager;
import io.adamesh.api.transactions.Transactions;
import io.adamesh.deck.ControlParameters;
import io.adamesh.deck.Statement;
import io.adamesh.deck.control.Selection;
import io.adamesh.deck.saf.Clients;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Makes one transaction of all that a session has open. The node's ledgers say what that is, so
 * neither this filter nor the manager has to have seen the transaction begin.
 */
public final class TransactionProxy implements Filter {
  private static final AtomicInteger RUNS = new AtomicInteger();

  private final Session.Key<Served> key;
  private final Endings endings;
  private final Node node;
  private final Transactions transactions;
  private final Host host;

  /** What the proxy needs of the daemon. */
  public interface Host {
    Selection controlOf(Session session);

    Statement parameters();

    @Nullable TransactionManager manager();

    void log(String id, String text);
  }

  /** What is kept of a session. */
  private static final class Served implements Session.Resource {
    final TimeLimit timeLimit;
    @Nullable Selection control;
    @Nullable Terms terms;
    boolean called;

    Served(TimeLimit timeLimit) {
      this.timeLimit = timeLimit;
    }

    @Override
    public void onSessionEnd() {
      timeLimit.stop();
    }
  }

  public TransactionProxy(Node node, Host host) {
    this.node = node;
    transactions = node.transactions();
    this.host = host;
    int run = RUNS.incrementAndGet();
    key = new Session.Key<>("transactions " + run, Served.class);
    endings = new Endings(node, host, run);
  }

  /** Whether a session is served while the manager's bundle is away. */
  public static boolean isContinuous(Selection control) {
    return !control.values().get(ControlParameters.ATMCONT).startsWith("N");
  }

  @Override
  public String title() {
    return "Transaction Manager";
  }

  @Override
  public Stage stage() {
    return Stage.TRANSACTION;
  }

  @Override
  public Forecast explain(int target, int file) {
    return Forecast.takes(
        "makes a change part of the session's global transaction, "
            + (endings.prepares(target)
                ? "in which the database prepares"
                : "in which the database cannot prepare and commits last"));
  }

  @Override
  public void onCall(Call call) {
    Served served = servedOf(call.session());
    Terms terms = termsOf(call.session(), served);
    boolean first = !served.called;
    served.called = true;
    if (first && terms != null && endings.hasWork(call.session())) {
      // It has moved here with its transaction, or is older than this filter.
      served.timeLimit.onWork(terms.timeLimit());
    }
    CommandCode.Effect effect = call.request().command().effect();
    if (terms == null) {
      call.proceed();
    } else if (first && node.moves().isMovable(call.session()) && endings.movedInCommit(call)) {
      return;
    } else if (effect == CommandCode.Effect.NONE) {
      call.proceed();
    } else if (effect == CommandCode.Effect.HOLDS || effect == CommandCode.Effect.CHANGES) {
      work(call, served, terms);
    } else {
      endings.end(call, terms, effect == CommandCode.Effect.COMMITS);
    }
  }

  @Override
  public void onReply(Call call) {
    Session session = call.session();
    Served served = session.get(key);
    Message reply = call.reply();
    boolean backedOut = reply.response() == Response.BACKED_OUT;
    CommandCode.Effect effect = call.request().command().effect();
    if (served == null
        || served.terms == null
        || call.isCancelled()
        || (effect == CommandCode.Effect.NONE && !backedOut)) {
      call.proceed();
    } else if (backedOut && transactions.hasPartBeside(session, call.target())) {
      Failure why =
          new Failure(
              Response.BACKED_OUT,
              reply.subcode(),
              "the transaction was backed out at database " + call.target());
      if (call.request().command() == CommandCode.OP) {
        // Clients and RETRY rules just repeat such an OP, so the others tell of it themselves.
        Endings.onEnded(session);
        endings.othersOf(call).forEach(target -> transactions.backOut(session, target, why));
        call.proceed();
      } else {
        endings.backOutOthers(call, why).thenRun(call::proceed);
      }
    } else {
      boolean ends = effect == CommandCode.Effect.COMMITS || effect == CommandCode.Effect.BACKS_OUT;
      // An ET that is refused leaves the transaction open.
      if (backedOut || (ends && (reply.response() == Response.OK || !endings.hasWork(session)))) {
        Endings.onEnded(session);
      }
      call.proceed();
    }
  }

  @Override
  public void onCancel(Call call) {
    endings.onCancel(call.session());
  }

  /** Takes this run's timer and classes out of a session that goes on without it. */
  public void leave(Session session) {
    Served served = session.get(key);
    if (served != null) {
      served.timeLimit.stop();
      session.put(key, null);
    }
  }

  private void work(Call call, Served served, Terms terms) {
    Session session = call.session();
    Pending.clear(session);
    Failure refusal = null;
    if (transactions.hasPartBeside(session, call.target())) {
      List<Transactions.Part> parts = transactions.partsOf(session);
      if (endings.isLost(call, parts)) {
        return;
      }
      refusal = whyNotJoin(call, terms, parts);
    } else if (!transactions.hasAnyPart(session)) {
      // What was open before has ended, perhaps with no call that this filter saw.
      Endings.onEnded(session);
      TransactionManager manager = host.manager();
      refusal =
          terms.continuous() || manager == null || manager.takesNewTransactions()
              ? null
              : Problem.MANAGER_ENDING.because(
                  "the Transaction Manager takes no new transaction, and ATMCONT=NO");
    }
    if (refusal == null) {
      served.timeLimit.onWork(terms.timeLimit());
      call.proceed();
    } else {
      call.fail(refusal);
    }
  }

  private @Nullable Failure whyNotJoin(Call call, Terms terms, List<Transactions.Part> parts) {
    List<Transactions.Part> beside =
        parts.stream().filter(part -> part.open() && part.target() != call.target()).toList();
    if (beside.size() >= terms.mostDatabases()) {
      return (terms.mostDatabases() == ControlParameters.MOST_DATABASES
              ? Problem.TOO_MANY_DATABASES
              : Problem.TOO_MANY_DATABASES_FOR_JOB)
          .because("a transaction may use " + terms.mostDatabases() + " databases");
    }
    if (terms.serialOthers()
        || call.request().command().effect() != CommandCode.Effect.CHANGES
        || endings.prepares(call.session(), call.target())) {
      return null;
    }
    return beside.stream()
        .filter(part -> part.changed() && !endings.prepares(call.session(), part.target()))
        .findFirst()
        .map(
            part ->
                Problem.SECOND_WITHOUT_PREPARE.because(
                    "neither database "
                        + part.target()
                        + " nor "
                        + call.target()
                        + " can prepare, and TMNONRM=REFUSE"))
        .orElse(null);
  }

  private void onTimeLimit(Session session) {
    Served served = session.get(key);
    Terms terms = served == null ? null : served.terms;
    if (terms != null
        && transactions.backOut(
            session,
            Problem.TRANSACTION_TOO_LONG.because(
                "the transaction was open for longer than TMGTT="
                    + terms.timeLimit().toSeconds()))) {
      Endings.onEnded(session);
      endings.count(TransactionManager.Ending.TIMED_OUT);
      host.log(
          "AMH1403W",
          "A transaction of job "
              + Clients.nodeOf(session)
              + " is backed out after TMGTT="
              + terms.timeLimit().toSeconds()
              + " s");
    }
  }

  private Served servedOf(Session session) {
    Served served = session.get(key);
    if (served == null) {
      served = new Served(new TimeLimit(session, () -> onTimeLimit(session)));
      session.put(key, served);
    }
    return served;
  }

  /**
   * Null if the manager does not serve the session. A transaction keeps the terms that it began
   * with.
   */
  @SuppressWarnings("ReferenceEquality") // Another object stands for a change.
  private @Nullable Terms termsOf(Session session, Served served) {
    Selection control = host.controlOf(session);
    if (control != served.control && (served.terms == null || !transactions.hasAnyPart(session))) {
      served.control = control;
      served.terms =
          control.uses(ControlParameters.TRANSACTIONS)
              ? Terms.of(control, host.parameters())
              : null;
    }
    return served.terms;
  }
}
