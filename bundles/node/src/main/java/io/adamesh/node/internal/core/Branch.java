package io.adamesh.node.internal.core;

import io.adamesh.api.cache.Standing;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.call.Response;
import io.adamesh.api.call.Session;
import io.adamesh.api.coordinator.Supervision;
import io.adamesh.api.targets.Conversation;
import io.adamesh.api.transactions.Transactions;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One session's dealings with one target. It runs the calls in turn on a {@link Conversation}, and
 * starts a new one after a loss. This is the one place that decides what a client is told then.
 */
final class Branch {
  /** Only filters that send calls of their own can make one wait here. */
  static final int MOST_WAITING = 1024;

  final int target;

  /** Null unless the session may move and this is its client's node. */
  final @Nullable Tether tether;

  private final NodeSession session;
  private final Ledger ledger;
  private final Session.Key<String> declaredEncoding;

  private @Nullable Destination destination;
  private @Nullable Conversation conversation;
  private @Nullable ChainCall running;
  private @Nullable Queue<ChainCall> waiting;
  private @Nullable Standing standing;

  /** The target of the running call, if it is this node's. */
  private @Nullable Destination runsHere;

  /** Why the conversation ended under the running call, whose answer is still to come. */
  private @Nullable String lostBecause;

  /** Counts conversations, so that a late word from an old one does not end its successor. */
  private int generation;

  Branch(NodeSession session, int target, Ledger ledger, @Nullable Travel travel) {
    this.ledger = ledger;
    this.session = session;
    this.target = target;
    declaredEncoding = Session.Key.declaredEncoding(target);
    tether = travel == null ? null : travel.tie(this, ledger);
  }

  /** Where the conversation is held, or null if there is none. */
  @Nullable Destination destination() {
    return destination;
  }

  /** Whether the session is open at the target. A seat outlasts its conversation. */
  boolean isOpen() {
    return destination != null || (tether != null && tether.mayKeepWork());
  }

  /** Backs the session out for the coordinator. */
  void free(String cause) {
    if (tether != null) {
      tether.onFreed();
    }
    lose(cause);
  }

  Supervision.Open open() {
    OpenWork work = ledger.openWork();
    return new Supervision.Open(target, work.transaction(), work.settings(), work.sequences());
  }

  boolean isBusy() {
    return running != null;
  }

  boolean inTransaction() {
    return ledger.inTransaction();
  }

  /** Whether a transaction is open, as far as the target too can tell. */
  boolean hasWork() {
    return inTransaction()
        && (running != null || conversation == null || conversation.mayHaveWork());
  }

  boolean hasPart() {
    return ledger.hasPart();
  }

  Transactions.Part part() {
    return ledger.partAt(target);
  }

  /**
   * Backs the transaction out. A BT leaves the user open, which ending the conversation does not.
   */
  void backOut(Failure why) {
    if (tether != null || running != null || conversation == null || session.hasCall()) {
      lose(why.cause());
      ledger.explain(why);
      return;
    }
    ledger.expectBackOut(why);
    session.sendOwn(
        target,
        new RequestBuilder(session.caller().architecture(), CommandCode.BT)
            .file(target, 0)
            .build(session.loop().allocator()),
        done -> {
          if (ledger.expectsBackOut()) {
            lose(why.cause());
          }
        });
  }

  Standing standing() {
    if (standing == null) {
      standing = new BranchStanding(this, ledger, session.loop());
    }
    return standing;
  }

  void keepAlive() {
    if (conversation != null && running == null) {
      conversation.keepAlive();
    }
  }

  void onFiltersChanged(List<Filter> filters) {
    ledger.onFiltersChanged(filters);
  }

  /** Takes the response to the running call, and returns what must come before its end, or null. */
  @Nullable CompletableFuture<?> beforeAnswer(ChainCall call, int response) {
    Destination at = runsHere;
    runsHere = null;
    if (at == null) {
      return null;
    }
    call.setFileVersion(call.versionAtStart());
    return WriterGate.onAnswer(
        session.node.leases(), at, call.request(), response, ledger.hasChanged());
  }

  void submit(ChainCall call) {
    if (running != null) {
      enqueue(call);
      return;
    }
    Failure refusal = ledger.settle(call.request());
    Destination to =
        destination != null
            ? destination
            : tether != null ? tether.destination() : session.branches.find(target);
    if (refusal != null || to == null) {
      call.fail(refusal != null ? refusal : session.node.targets().whyAbsent(target));
      return;
    }
    Failure missing =
        tether == null && to.isHere()
            ? RequiredFilters.missingAtTarget(call, to, declaredEncoding)
            : null;
    if (missing == null) {
      run(call, to);
    } else {
      call.fail(missing);
    }
  }

  private void run(ChainCall call, Destination to) {
    running = call;
    call.runOn(this);
    runsHere = tether == null && to.isHere() ? to : null;
    // A seat on this node counts the call itself.
    if (tether == null || !to.isHere()) {
      to.calls.increment();
    }
    int handOvers = call.handOvers();
    try {
      if (conversation == null) {
        int mine = ++generation;
        Runnable onLost = () -> onLost(mine, to);
        conversation = tether == null ? to.target().open(session, onLost) : tether.open(onLost);
        destination = to;
      }
      conversation.submit(call);
    } catch (RuntimeException | LinkageError fault) {
      Failure failure = session.node.internalFault("target " + target, fault);
      if (call.handOvers() == handOvers) {
        lose(failure.cause());
        call.fail(failure);
      }
    }
  }

  /**
   * Takes the end of the running call, before its reply goes back.
   *
   * @return what the client must get instead, or null
   */
  @Nullable Failure onAnswer(ChainCall call) {
    running = null;
    String cause = lostBecause;
    lostBecause = null;
    Failure failure = call.failure();
    int response = call.reply().response();
    Failure instead = null;
    if (cause != null && failure != null && response == Response.COMMUNICATION_FAILED) {
      instead = ledger.observeUnknown(call.request()) ? inDoubt(failure) : null;
      discardSeat();
    } else {
      ledger.observe(call.request(), call.reply());
    }
    if (tether != null) {
      Failure explained = tether.onAnswer(call);
      instead = instead == null ? explained : instead;
    } else if (cause != null) {
      ledger.lose(failure == null ? cause : failure.cause(), failure != null);
    }
    if (waiting != null && !waiting.isEmpty()) {
      session.loop().execute(this::runWaiting);
    }
    return instead;
  }

  /** Ends the conversation. A running call is still answered by it. */
  void lose(String cause) {
    discardSeat();
    part(cause);
  }

  /**
   * As {@link #lose}, except that a seat keeps its work, and will say itself if it has lost any.
   */
  void part(String cause) {
    if (tether == null && destination != null && destination.isHere() && mayHaveChanges()) {
      WriterGate.onBackOut(session.node.leases(), destination, session.loop());
    }
    if (running != null) {
      lostBecause = lostBecause == null ? cause : lostBecause;
    } else if (tether == null) {
      ledger.lose(cause, /* told= */ false);
    }
    closeConversation();
  }

  /**
   * Ends the conversation without waiting for the running call.
   *
   * @return what the client must get: the failure given, unless a commit is in doubt
   */
  Failure abandon(Failure failure) {
    ChainCall call = running;
    boolean inDoubt = call != null && ledger.observeUnknown(call.request());
    if (call != null) {
      call.runOn(null);
    }
    running = null;
    lostBecause = null;
    lose(failure.cause());
    runWaiting();
    return inDoubt ? inDoubt(failure) : failure;
  }

  private boolean mayHaveChanges() {
    return ledger.hasChanged()
        || (running != null && running.request().command().effect() == CommandCode.Effect.CHANGES);
  }

  private void onLost(int lostGeneration, Destination at) {
    if (lostGeneration == generation && conversation != null) {
      part("the connection to target " + target + " on node " + at.host().name() + " was lost");
    }
  }

  private void discardSeat() {
    if (tether != null) {
      tether.discard();
    }
  }

  private void closeConversation() {
    if (tether != null) {
      tether.onClosed();
    }
    Conversation closing = conversation;
    conversation = null;
    destination = null;
    if (closing != null) {
      session.node.guarded("target " + target, closing::close);
    }
  }

  private void enqueue(ChainCall call) {
    if (waiting == null) {
      waiting = new ArrayDeque<>();
    }
    if (waiting.size() == MOST_WAITING) {
      call.fail(tooManyWaiting());
    } else {
      waiting.add(call);
    }
  }

  Failure tooManyWaiting() {
    return Problem.CALL_RUNNING.because(
        MOST_WAITING + " calls of one session wait for target " + target);
  }

  private void runWaiting() {
    while (running == null && waiting != null && !waiting.isEmpty()) {
      waiting.remove().deliver();
    }
  }

  static Failure inDoubt(Failure failure) {
    return Problem.COMMIT_IN_DOUBT.because(
        "whether the commit took place is unknown, as " + failure.cause());
  }
}
