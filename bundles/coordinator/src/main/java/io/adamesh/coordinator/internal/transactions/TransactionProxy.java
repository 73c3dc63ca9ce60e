package io.adamesh.coordinator.internal.transactions;

import io.adamesh.api.Node;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Forecast;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.api.call.Response;
import io.adamesh.api.call.Session;
import io.adamesh.api.call.Stage;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.api.transactions.OwnBackOut;
import io.adamesh.api.transactions.TransactionManager;
import io.adamesh.api.transactions.Transactions;
import io.adamesh.api.transactions.Verdict;
import io.adamesh.deck.ControlParameters;
import io.adamesh.deck.Statement;
import io.adamesh.deck.control.Selection;
import io.adamesh.deck.saf.Clients;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Makes one transaction of all that a session has open. The node's ledgers say what that is, so
 * neither this filter nor the manager has to have seen the transaction begin.
 */
public final class TransactionProxy implements Filter {
  private static final AtomicInteger RUNS = new AtomicInteger();

  private final Session.Key<Served> key =
      new Session.Key<>("transactions " + RUNS.incrementAndGet(), Served.class);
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
  private static final class Served {
    final TimeLimit timeLimit;
    @Nullable Selection control;
    @Nullable Terms terms;
    boolean called;

    /** The commit that awaits its verdict. */
    @Nullable Commit commit;

    Served(TimeLimit timeLimit) {
      this.timeLimit = timeLimit;
    }
  }

  public TransactionProxy(Node node, Host host) {
    this.node = node;
    transactions = node.transactions();
    this.host = host;
  }

  /** Whether a session is served while the manager's bundle is away. */
  public static boolean isContinuous(Selection control) {
    return !control.values().get(ControlParameters.ATMCONT).startsWith("N");
  }

  @Override
  public Stage stage() {
    return Stage.TRANSACTION;
  }

  @Override
  public Forecast explain(int target, int file) {
    return Forecast.takes(
        "makes a change part of the session's global transaction, "
            + (prepares(target)
                ? "in which the database prepares"
                : "in which the database cannot prepare and commits last"));
  }

  @Override
  public void onCall(Call call) {
    Served served = servedOf(call.session());
    Terms terms = termsOf(call.session(), served);
    boolean first = !served.called;
    served.called = true;
    if (first && terms != null && hasWork(call.session())) {
      // It has moved here with its transaction, or is older than this filter.
      served.timeLimit.onWork(terms.timeLimit());
    }
    CommandCode.Effect effect = call.request().command().effect();
    if (terms == null) {
      call.proceed();
    } else if (first && node.moves().isMovable(call.session()) && movedInCommit(call)) {
      return;
    } else if (effect == CommandCode.Effect.NONE) {
      call.proceed();
    } else if (effect == CommandCode.Effect.HOLDS || effect == CommandCode.Effect.CHANGES) {
      work(call, served, terms);
    } else {
      end(call, served, terms, effect == CommandCode.Effect.COMMITS);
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
        onEnded(session);
        othersOf(call).forEach(target -> transactions.backOut(session, target, why));
        call.proceed();
      } else {
        backOutOthers(call, why).thenRun(call::proceed);
      }
    } else {
      boolean ends = effect == CommandCode.Effect.COMMITS || effect == CommandCode.Effect.BACKS_OUT;
      // An ET that is refused leaves the transaction open.
      if (backedOut || (ends && (reply.response() == Response.OK || !hasWork(session)))) {
        onEnded(session);
      }
      call.proceed();
    }
  }

  @Override
  public void onCancel(Call call) {
    Served served = call.session().get(key);
    if (served != null && served.commit != null) {
      served.commit.onCancel();
      served.commit = null;
    }
    Errands.abandon(call.session(), transactions);
    onEnded(call.session());
  }

  @Override
  public void onSessionEnd(Session session) {
    Served served = session.get(key);
    if (served != null) {
      served.timeLimit.stop();
      session.put(key, null);
    }
  }

  boolean prepares(int target) {
    TargetInfo info = node.targetInfo(target);
    return info != null && info.prepares();
  }

  @Nullable TransactionManager manager() {
    return host.manager();
  }

  void count(TransactionManager.Ending ending) {
    TransactionManager manager = host.manager();
    if (manager != null) {
      manager.count(ending);
    }
  }

  void onSerialCommit(String job, List<Integer> targets, String cause) {
    count(TransactionManager.Ending.SERIAL);
    host.log(
        "AMH1401W",
        "Job "
            + job
            + " commits the databases "
            + targets
            + " one by one, without the Transaction Manager: "
            + cause);
  }

  void onVerdict(Session session, Commit commit) {
    Served served = session.get(key);
    if (served != null && commit.equals(served.commit)) {
      served.commit = null;
    }
  }

  void onFailedCommit(String job, Verdict verdict) {
    if (verdict.kind() == Verdict.Kind.MIXED) {
      host.log(
          "AMH1402E", "A transaction of job " + job + " has a mixed outcome: " + verdict.cause());
    }
  }

  void answerCommitted(Call call, int commandId) {
    onEnded(call.session());
    ReplyBuilder reply = new ReplyBuilder(call.request());
    if (commandId != 0) {
      reply.control().set(Acbx.COMMAND_ID, commandId);
    }
    call.answer(reply.build(call.session().loop().allocator()));
  }

  /** Tells the client of a failure. Only a doubt stays pending at the database that it named. */
  void fail(Call call, Failure why) {
    if (!call.isCancelled()) {
      onEnded(call.session());
      if (why.response() == Response.BACKED_OUT) {
        Pending.take(call.session(), call.target());
      }
    }
    call.fail(why);
  }

  private void work(Call call, Served served, Terms terms) {
    Session session = call.session();
    Pending.clear(session);
    Failure refusal = null;
    if (transactions.hasPartBeside(session, call.target())) {
      List<Transactions.Part> parts = transactions.partsOf(session);
      if (isLost(call, parts)) {
        return;
      }
      refusal = whyNotJoin(call, terms, parts);
    } else if (!transactions.hasAnyPart(session)) {
      // What was open before has ended, perhaps with no call that this filter saw.
      onEnded(session);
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
        || prepares(call.target())) {
      return null;
    }
    return beside.stream()
        .filter(part -> part.changed() && !prepares(part.target()))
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

  private void end(Call call, Served served, Terms terms, boolean commits) {
    Session session = call.session();
    Object pending = Pending.take(session, call.target());
    List<Transactions.Part> parts =
        transactions.hasPartBeside(session, call.target())
            ? transactions.partsOf(session)
            : List.of();
    if (!commits) {
      if (!OwnBackOut.unmark(call.request())) {
        Pending.clear(session);
      }
      countIfOpen(session, TransactionManager.Ending.BACKED_OUT);
      backOutOthers(
              call,
              Problem.TRANSACTION_ENDED.because(
                  "a BT to database " + call.target() + " backed the transaction out"))
          .thenRun(call::proceed);
    } else if (pending instanceof Failure why) {
      if (why.response() != Response.BACKED_OUT && call.request().command() == CommandCode.ET) {
        Pending.failed(session, call.target(), why);
      }
      call.fail(why);
    } else if (pending instanceof Integer commandId
        && call.request().command() == CommandCode.ET
        && call.request().option(2) != 'E'
        && !hasWork(session)) {
      answerCommitted(call, commandId);
    } else if (parts.stream()
        .noneMatch(part -> part.target() != call.target() && part.awaitsEnd())) {
      countIfOpen(session, TransactionManager.Ending.ONE_PHASE);
      call.proceed();
    } else if (!isLost(call, parts)) {
      Commit commit = new Commit(this, new Errands(call, transactions), terms, parts);
      served.commit = commit;
      commit.run();
    }
  }

  /** Whether it has a transaction, which this filter need not have seen begin. */
  private boolean hasWork(Session session) {
    return transactions.hasAnyPart(session)
        && transactions.partsOf(session).stream().anyMatch(Transactions.Part::awaitsEnd);
  }

  /** If a part of the transaction is gone, backs out the rest and answers the call. */
  private boolean isLost(Call call, List<Transactions.Part> parts) {
    Optional<Failure> loss =
        parts.stream().map(Transactions.Part::loss).filter(Objects::nonNull).findFirst();
    loss.ifPresent(why -> backOutAll(call, parts, why));
    return loss.isPresent();
  }

  /**
   * If the session has moved while its databases were being prepared, backs out the rest and
   * answers the call. The manager that it left cannot have decided to commit unless every one of
   * them was asked.
   */
  private boolean movedInCommit(Call call) {
    List<Transactions.Part> parts = transactions.partsOf(call.session());
    if (parts.stream().noneMatch(Transactions.Part::commitInDoubt)) {
      return false;
    }
    boolean undecided =
        parts.stream().anyMatch(part -> !part.commitInDoubt() && prepares(part.target()));
    Failure why =
        (undecided ? Problem.MOVED_IN_DOUBT : Problem.COMMIT_IN_DOUBT)
            .because("the session moved while its transaction was being committed");
    if (!undecided && transactions.hasPartBeside(call.session(), call.target())) {
      // The ET may have named a database that was only read.
      Pending.failed(call.session(), call.target(), why);
    }
    if (parts.size() < 2) {
      return false;
    }
    backOutAll(call, parts, why);
    return true;
  }

  private void backOutAll(Call call, List<Transactions.Part> parts, Failure why) {
    new Errands(call, transactions)
        .backOut(parts.stream().map(Transactions.Part::target).toList(), why)
        .thenRun(() -> fail(call, why));
  }

  private CompletableFuture<?> backOutOthers(Call call, Failure why) {
    Session session = call.session();
    onEnded(session);
    if (!transactions.hasPartBeside(session, call.target())) {
      return CompletableFuture.completedFuture(null);
    }
    return new Errands(call, transactions).backOut(othersOf(call), why);
  }

  private List<Integer> othersOf(Call call) {
    return transactions.partsOf(call.session()).stream()
        .filter(part -> part.target() != call.target() && part.awaitsEnd())
        .map(Transactions.Part::target)
        .toList();
  }

  private void countIfOpen(Session session, TransactionManager.Ending ending) {
    if (session.get(TransactionManager.BEGAN) != null) {
      count(ending);
    }
  }

  /** With option M, holds remain, and their time begins anew with the next hold or change. */
  private static void onEnded(Session session) {
    session.put(TransactionManager.BEGAN, null);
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
      onEnded(session);
      count(TransactionManager.Ending.TIMED_OUT);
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
