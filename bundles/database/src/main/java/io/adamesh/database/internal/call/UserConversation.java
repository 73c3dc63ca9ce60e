package io.adamesh.database.internal.call;

import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.Response;
import io.adamesh.api.call.Session;
import io.adamesh.api.targets.Conversation;
import io.adamesh.database.internal.data.Committer;
import io.adamesh.database.internal.data.Refusal;
import io.adamesh.database.internal.data.RefusedCall;
import io.adamesh.database.internal.data.Workspace;
import io.adamesh.database.internal.hold.Hold;
import io.adamesh.database.internal.security.SlowCheck;
import io.adamesh.database.internal.store.StoreException;
import io.adamesh.fields.FieldsException;
import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes one user's calls from submission to reply. Whatever befalls the user, be it a call, a hold
 * that is granted, a commit's end, a time limit or the end of the conversation, takes its turn.
 *
 * <pre>
 *   idle -> running -> idle
 *             |  ^
 *             |  +---- waiting for a hold or a slow check (ended by that, TT or close)
 *             +------> committing -> idle (ended only by the store)
 * </pre>
 */
final class UserConversation implements Conversation {
  private static final Logger LOG = LoggerFactory.getLogger(UserConversation.class);

  /** Saves a hand-off where a task does not block. */
  private static final Executor SAME_THREAD = Runnable::run;

  /**
   * A value is cut from its buffer, decoded, and written to a stored form that grows by copying.
   */
  private static final int COPIES_OF_INPUT = 4;

  /** A call that waits for a hold, or without one for a slow check. */
  private record Wait(Call call, @Nullable Hold hold) {}

  private final Database database;
  private final Consumer<Exchange> commands;
  private final Consumer<UserConversation> onEnded;
  private final User user;
  private final Turns turns = new Turns();
  private final AtomicLong deadlineNanos = new AtomicLong(User.NEVER);
  private volatile boolean closed;
  private volatile boolean stopping;
  private volatile long lastCallNanos;

  /** What waits for the commit under way. */
  private final List<Runnable> afterCommit = new ArrayList<>();

  private @Nullable Wait wait;
  private boolean committing;
  private long idleEndNanos = User.NEVER;

  /** Why its work was backed out between calls, which the next call has to hear. */
  private @Nullable Refusal untold;

  /** Whether more than a transaction was lost, so that a BT does not settle it. */
  private boolean untoldOutlastsBackOut;

  UserConversation(
      Database database,
      Consumer<Exchange> commands,
      Session session,
      Consumer<UserConversation> onEnded) {
    this.database = database;
    this.commands = commands;
    this.onEnded = onEnded;
    this.lastCallNanos = database.uptimeNanos();
    this.user =
        new User(
            database,
            session.caller(),
            session.id(),
            () -> turns.run(database.lanes.quick(), this::onGranted));
  }

  @Override
  public void submit(Call call) {
    // The lock keeps a call from being queued behind the end, when the threads may be gone.
    synchronized (this) {
      if (!closed) {
        turns.run(database.lanes.forCommand(call.request().command()), () -> begin(call));
        return;
      }
    }
    call.fail(shutDown());
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      turns.run(database.lanes.quick(), this::end);
    }
  }

  /** A changed record stays held, so a user without holds has no work. */
  @Override
  public boolean mayHaveWork() {
    return database.holds.holdsAny(user.holds.holder);
  }

  @Override
  public synchronized void keepAlive() {
    if (!closed) {
      turns.run(database.lanes.quick(), this::restartIdleLimit);
    }
  }

  private void restartIdleLimit() {
    if (idleEndNanos != User.NEVER) {
      lastCallNanos = database.uptimeNanos();
      idleEndNanos = lastCallNanos + user.profile().idleLimitIn(database.settings).toNanos();
      updateDeadline();
    }
  }

  /** Has the time limits checked if one is due. Any thread may call it. */
  void tick(long nowNanos) {
    long deadline = deadlineNanos.get();
    if (nowNanos >= deadline && deadlineNanos.compareAndSet(deadline, User.NEVER)) {
      turns.run(database.lanes.quick(), this::enforceLimits);
    }
  }

  long session() {
    return user.sessionId;
  }

  Profile profile() {
    return user.profile();
  }

  /** Any thread may call it. */
  UserView view() {
    return new UserView(
        user.sessionId,
        user.caller,
        user.profile().userId(),
        database.holds.holdsOf(user.holds.holder),
        database.holds.awaitedBy(user.holds.holder),
        Duration.ofNanos(database.uptimeNanos() - lastCallNanos));
  }

  /** Completes once the call that is running now has ended, waits, or is being committed. */
  CompletableFuture<Void> afterRunningCall() {
    return CompletableFuture.runAsync(() -> {}, task -> turns.run(SAME_THREAD, task));
  }

  /** Backs the user out, and has its waiting call or else its next one answered with 9. */
  CompletableFuture<Void> stop() {
    stopping = true;
    CompletableFuture<Void> stopped = new CompletableFuture<>();
    Runnable enforcing =
        () -> {
          try {
            enforceStop();
          } finally {
            stopped.complete(null);
          }
        };
    turns.run(
        database.lanes.quick(),
        () -> {
          if (committing) {
            afterCommit.add(enforcing);
          } else {
            enforcing.run();
          }
        });
    return stopped;
  }

  private void enforceStop() {
    if (!stopping) {
      return;
    }
    stopping = false;
    closeUnasked();
    Wait over = wait;
    wait = null;
    if (over == null) {
      untold = Refusal.CONVERSATION_ENDED;
      updateDeadline();
    } else {
      refuse(over.call(), Refusal.CONVERSATION_ENDED);
    }
  }

  private void closeUnasked() {
    untoldOutlastsBackOut |= user.hasStateBeyondTransaction();
    user.close();
  }

  private void begin(Call call) {
    lastCallNanos = database.uptimeNanos();
    if (closed) {
      call.fail(shutDown());
      return;
    }
    // A limit holds to the nanosecond, however late the tick is.
    if (database.uptimeNanos() >= deadlineNanos.get()) {
      enforceLimits();
    }
    enforceStop();
    idleEndNanos = User.NEVER;
    Refusal loss = untold;
    boolean backsOut = call.request().command() == CommandCode.BT;
    untoldOutlastsBackOut &= loss != null && backsOut;
    untold = untoldOutlastsBackOut ? loss : null;
    if (database.suspended && loss == null && !user.holds.any()) {
      becomeIdle();
      call.fail(Problem.TARGET_INACTIVE.because(describe("it is being restored")));
    } else if (database.suspended) {
      refuse(call, Refusal.CONVERSATION_ENDED);
    } else if (loss == null || backsOut) {
      attempt(call);
    } else {
      refuse(call, loss);
    }
  }

  private void attempt(Call call) {
    Exchange exchange = null;
    ByteBuf reply;
    try (Workspace workspace = Workspace.open(call.session().loop())) {
      Workspace.need(
          Workspace.Use.INPUT, (long) COPIES_OF_INPUT * call.request().frame().writerIndex());
      exchange =
          new Exchange(
              database, user, call.request(), () -> closed || stopping || call.isCancelled());
      user.holds.keepNone();
      commands.accept(exchange);
      Exchange.Commit commit = exchange.pendingCommit();
      if (commit != null) {
        database.committer.commit(commit.changes(), new Outcome(call, exchange, commit));
        committing = true;
        return;
      }
      reply = exchange.buildReply(ErrorReplies.allocator(call));
    } catch (MustWait e) {
      wait = new Wait(call, e.hold);
      updateDeadline();
      return;
    } catch (SlowCheck e) {
      awaitCheck(call, e.work);
      return;
    } catch (RefusedCall e) {
      markIfChecked(call, exchange);
      user.holds.keepNone();

      refuse(call, e.refusal());
      return;
    } catch (FieldsException e) {
      markIfChecked(call, exchange);
      user.holds.keepNone();
      if (Refusal.isOfExit(e)) {
        becomeIdle();
        call.fail(new Failure(e.response(), e.subcode(), describe(e.reason())));
      } else {
        answer(call, ErrorReplies.of(call, e));
      }
      return;
    } catch (RuntimeException | Error e) {
      failBy(call, e);
      return;
    }
    markIfChecked(call, exchange);

    answer(call, reply);
  }

  private static void markIfChecked(Call call, @Nullable Exchange exchange) {
    if (exchange != null && exchange.isChecked()) {
      call.mark(Call.MARK_CHECKED);
    }
  }

  /** The work takes no turn, so a queue of guesses cannot delay this user's back-out either. */
  private void awaitCheck(Call call, Runnable work) {
    Wait started = new Wait(call, null);
    wait = started;
    updateDeadline();
    Executor lane = database.lanes.forCommand(call.request().command());
    Runnable check =
        () -> {
          try {
            if (!closed) {
              work.run();
            }
            turns.run(lane, () -> onChecked(started, null));
          } catch (RuntimeException | Error fault) {
            turns.run(lane, () -> onChecked(started, fault));
          }
        };
    database.lanes.secrets().execute(check);
  }

  @SuppressWarnings("ReferenceEquality") // The node uses a call's object again for a later call.
  private void onChecked(Wait over, @Nullable Throwable fault) {
    if (wait != over || closed || stopping || database.suspended) {
      return;
    }
    wait = null;
    if (fault == null) {
      attempt(over.call());
    } else {
      failBy(over.call(), fault);
    }
  }

  private void failBy(Call call, Throwable cause) {
    // While a store is away each call fails, and their stack traces would push all else out of the
    // log.
    if (!(cause instanceof StoreException)) {
      LOG.error("A call to database {} failed", database.settings.databaseId(), cause);
    }
    backOutAndFail(
        call, user.holds.any() ? undone(cause) : Problem.INTERNAL_FAULT.because(describe(cause)));
  }

  private void onGranted() {
    Wait over = wait;
    // The news may be of a wait that a back-out has ended since.
    if (over != null
        && !closed
        && !stopping
        && !database.suspended
        && over.hold() != null
        && user.holds.has(over.hold())) {
      wait = null;
      attempt(over.call());
    }
  }

  private void enforceLimits() {
    if (closed || committing) {
      return;
    }
    long now = database.uptimeNanos();
    Wait over = wait;
    long transactionEnd = user.transactionEnd(now);
    if (now >= transactionEnd && transactionEnd <= idleEndNanos) {
      user.backOut();
      if (over != null) {
        wait = null;
        refuse(over.call(), Refusal.TRANSACTION_TOO_LONG);
        return;
      }
      untold = Refusal.TRANSACTION_TOO_LONG;
    }
    if (now >= idleEndNanos) {
      idleEndNanos = User.NEVER;
      if (user.hasState()) {
        closeUnasked();
        untold = Refusal.IDLE_TOO_LONG;
      }
    }
    updateDeadline();
  }

  private void end() {
    if (committing) {
      return;
    }
    try {
      user.close();
      Wait over = wait;
      wait = null;
      if (over != null) {
        over.call().answer(ErrorReplies.of(over.call(), Refusal.CONVERSATION_ENDED));
      }
    } finally {
      onEnded.accept(this);
    }
  }

  private void refuse(Call call, Refusal refusal) {
    if (refusal.response() == Response.BACKED_OUT) {
      user.backOut();
    }
    answer(call, ErrorReplies.of(call, refusal));
  }

  private void backOutAndFail(Call call, Failure failure) {
    user.backOut();
    becomeIdle();
    call.fail(failure);
  }

  private void answer(Call call, ByteBuf reply) {
    becomeIdle();
    call.answer(reply);
  }

  private void becomeIdle() {
    user.holds.endCall();
    idleEndNanos = database.uptimeNanos() + user.profile().idleLimitIn(database.settings).toNanos();
    updateDeadline();
  }

  private void updateDeadline() {
    deadlineNanos.set(Math.min(idleEndNanos, user.transactionEnd(database.uptimeNanos())));
  }

  private Failure shutDown() {
    return Problem.SHUTTING_DOWN.because(describe("it is closing"));
  }

  private Failure undone(Throwable cause) {
    Refusal refusal = Refusal.STORE_FAILED;
    return new Failure(refusal.response(), refusal.subcode(), describe(cause));
  }

  private String describe(Throwable cause) {
    return describe(
        cause instanceof StoreException ? String.valueOf(cause.getMessage()) : cause.toString());
  }

  private String describe(String cause) {
    return "DATABASE " + database.settings.databaseId() + ": " + cause;
  }

  /** Answers a call when its commit has ended. */
  private final class Outcome implements Committer.Listener {
    private final Call call;
    private final Exchange exchange;
    private final Exchange.Commit commit;

    Outcome(Call call, Exchange exchange, Exchange.Commit commit) {
      this.call = call;
      this.exchange = exchange;
      this.commit = commit;
    }

    @Override
    public void onCommitted() {
      finish(
          () -> {
            commit.afterwards().run();
            answer(call, exchange.buildReply(ErrorReplies.allocator(call)));
          });
    }

    @Override
    public void onUndone(Throwable cause) {
      finish(() -> backOutAndFail(call, undone(cause)));
    }

    @Override
    public void onInDoubt(Throwable cause) {
      finish(
          () -> {
            if (commit.isPrepare()) {
              // The store may have it, so it keeps its holds until its manager backs it out.
              commit.afterwards().run();
            }
            backOutAndFail(call, Problem.COMMIT_IN_DOUBT.because(describe(cause)));
          });
    }

    private void finish(Runnable answering) {
      turns.run(
          SAME_THREAD,
          () -> {
            committing = false;
            try {
              answering.run();
            } finally {
              afterCommit.forEach(Runnable::run);
              afterCommit.clear();
              if (closed) {
                end();
              }
            }
          });
    }
  }
}
