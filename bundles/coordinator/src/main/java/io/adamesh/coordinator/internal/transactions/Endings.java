package io.adamesh.coordinator.internal.transactions;

import io.adamesh.api.Node;
import io.adamesh.api.Text;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.api.call.Response;
import io.adamesh.api.call.Session;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.api.transactions.OwnBackOut;
import io.adamesh.api.transactions.TransactionManager;
import io.adamesh.api.transactions.Transactions;
import io.adamesh.api.transactions.Verdict;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Ends a session's transaction at all of its databases, and tells the client how it ended. */
final class Endings {
  /** The commit that awaits its verdict. */
  private final Session.Key<Commit> underWay;

  private final Node node;
  private final Transactions transactions;
  private final TransactionProxy.Host host;

  /** The run tells its sessions' values from those of an earlier run of the bundle. */
  Endings(Node node, TransactionProxy.Host host, int run) {
    this.node = node;
    this.host = host;
    transactions = node.transactions();
    underWay = new Session.Key<>("commit " + run, Commit.class);
  }

  void end(Call call, Terms terms, boolean commits) {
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
      session.put(underWay, commit);
      commit.run();
    }
  }

  /**
   * If the session has moved while its databases were being prepared, backs out the rest and
   * answers the call. The manager that it left cannot have decided to commit unless every one of
   * them was asked.
   */
  boolean movedInCommit(Call call) {
    List<Transactions.Part> parts = transactions.partsOf(call.session());
    if (parts.stream().noneMatch(Transactions.Part::commitInDoubt)) {
      return false;
    }
    boolean undecided =
        parts.stream()
            .anyMatch(part -> !part.commitInDoubt() && prepares(call.session(), part.target()));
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

  /** If a part of the transaction is gone, backs out the rest and answers the call. */
  boolean isLost(Call call, List<Transactions.Part> parts) {
    Optional<Failure> loss =
        parts.stream().map(Transactions.Part::loss).filter(Objects::nonNull).findFirst();
    loss.ifPresent(why -> backOutAll(call, parts, why));
    return loss.isPresent();
  }

  /** Whether it has a transaction, which this filter need not have seen begin. */
  boolean hasWork(Session session) {
    return transactions.hasAnyPart(session)
        && transactions.partsOf(session).stream().anyMatch(Transactions.Part::awaitsEnd);
  }

  CompletableFuture<?> backOutOthers(Call call, Failure why) {
    Session session = call.session();
    onEnded(session);
    if (!transactions.hasPartBeside(session, call.target())) {
      return CompletableFuture.completedFuture(null);
    }
    return new Errands(call, transactions).backOut(othersOf(call), why);
  }

  List<Integer> othersOf(Call call) {
    return transactions.partsOf(call.session()).stream()
        .filter(part -> part.target() != call.target() && part.awaitsEnd())
        .map(Transactions.Part::target)
        .toList();
  }

  /** With option M, holds remain, and their time begins anew with the next hold or change. */
  static void onEnded(Session session) {
    session.put(TransactionManager.BEGAN, null);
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

  void onVerdict(Session session, Commit commit) {
    if (commit.equals(session.get(underWay))) {
      session.put(underWay, null);
    }
  }

  void onFailedCommit(String job, Verdict verdict) {
    if (verdict.kind() == Verdict.Kind.MIXED) {
      host.log(
          "AMH1402E", "A transaction of job " + job + " has a mixed outcome: " + verdict.cause());
    }
  }

  void onSerialCommit(String job, List<Integer> targets, String cause) {
    count(TransactionManager.Ending.SERIAL);
    host.log(
        "AMH1401W",
        "Job "
            + job
            + " commits the databases "
            + Text.listed(targets)
            + " one by one, without the Transaction Manager: "
            + cause);
  }

  void count(TransactionManager.Ending ending) {
    TransactionManager manager = host.manager();
    if (manager != null) {
      manager.count(ending);
    }
  }

  /**
   * A database that has just stopped is not listed. To take it for one that cannot prepare would
   * let its plain ET decide, and a link lost under that would leave the others in doubt for good.
   */
  boolean prepares(Session session, int target) {
    TargetInfo met = transactions.targetMet(session, target);
    return met == null ? prepares(target) : met.prepares();
  }

  boolean prepares(int target) {
    TargetInfo info = node.targetInfo(target);
    return info != null && info.prepares();
  }

  @Nullable TransactionManager manager() {
    return host.manager();
  }

  private void backOutAll(Call call, List<Transactions.Part> parts, Failure why) {
    new Errands(call, transactions)
        .backOut(parts.stream().map(Transactions.Part::target).toList(), why)
        .thenRun(() -> fail(call, why));
  }

  private void countIfOpen(Session session, TransactionManager.Ending ending) {
    if (session.get(TransactionManager.BEGAN) != null) {
      count(ending);
    }
  }

  void onCancel(Session session) {
    Commit commit = session.get(underWay);
    if (commit != null) {
      commit.onCancel();
      session.put(underWay, null);
    }
    Errands.abandon(session, transactions);
    onEnded(session);
  }
}
