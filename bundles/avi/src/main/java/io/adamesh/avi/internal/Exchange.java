package io.adamesh.avi.internal;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.api.call.ReplyListener;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.call.Response;
import io.adamesh.api.coordinator.RuntimeControl;
import io.adamesh.api.transactions.OwnBackOut;
import io.adamesh.deck.ControlParameters;
import io.adamesh.deck.vista.Dealings;
import io.adamesh.deck.vista.Source;
import io.netty.buffer.ByteBufAllocator;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One call of a client, with the calls that are made for it. However it ends, a response 9 from any
 * database has by then backed out the rest of the transaction, and is what the client gets.
 */
final class Exchange {
  private static final int IDLE_TOO_LONG = 3;

  final Call call;
  final Message request;
  final Visit visit;
  final Dealings dealings;
  final Source source;
  final View view;
  final ByteBufAllocator allocator;
  final Opener opener = new Opener(this);

  /** Notes what is unknown if the call is cancelled. */
  private final List<Runnable> onCancel = new ArrayList<>(0);

  private final RuntimeControl control;

  private @Nullable ReplyListener onReturn;
  private @Nullable Outcome backedOut;
  private boolean passed;
  private boolean settled;

  Exchange(Call call, Visit visit, View view, RuntimeControl control) {
    this.control = control;
    this.call = call;
    this.visit = visit;
    this.view = view;
    request = call.request();
    dealings = visit.dealings;
    source = dealings.source(call.target());
    allocator = call.session().loop().allocator();
  }

  /** The target of the calls that name no file. */
  int home() {
    return view.homesOf(source.id, visit.node).get(0);
  }

  /**
   * Whether a reply says only that a partition is absent, from a source that may have no other
   * home. A call that had nothing to end or free there is done all the same.
   */
  boolean isOfAbsentPartition(Outcome outcome) {
    return outcome.response() == Response.UNREACHABLE
        && !Problem.SESSION_LOST.isIn(outcome.reply())
        && !Problem.SESSION_MOVED.isIn(outcome.reply())
        && !Problem.OVERLOADED.isIn(outcome.reply())
        && view.homesOf(source.id, visit.node).size() > 1;
  }

  /** A copy of the client's request, for a target. */
  Message copyFor(int target) {
    return addressed(Requests.copy(request, allocator), target);
  }

  Message addressed(Message own, int target) {
    if (target != source.id) {
      own.set(Acbx.DATABASE_ID, target);
    }
    return own;
  }

  /** Starts a request of Vista's own. */
  RequestBuilder own(CommandCode command, int target) {
    return new RequestBuilder(request.architecture(), command).file(target, 0);
  }

  /** Lets the client's call go on as it is, which copies nothing and has it checked only once. */
  void pass(ReplyListener listener) {
    passed = true;
    onReturn = watched(source.id, listener);
    call.proceed();
  }

  /** Takes the call back after {@link #pass}. */
  void onReturn() {
    requireNonNull(onReturn).onReply(call);
  }

  /** Sends a call, and notes any loss that its reply tells of. */
  void send(int target, Message own, ReplyListener listener) {
    dealings.translated |= target != source.id;
    call.send(target, own, watched(target, listener));
  }

  /** Makes one of a series of calls. After a response 9 or a cancel the exchange ends instead. */
  void ask(int target, Message own, Consumer<Outcome> then) {
    ReplyListener listener =
        outcome -> {
          if (endIfCancelled()) {
            return;
          }
          if (backedOut == null || settled) {
            then.accept(Outcome.of(outcome));
          } else {
            answer(backedOut);
          }
        };
    if (!passed
        && target == source.id
        && own.frame().equals(request.frame().slice(0, request.frame().writerIndex()))) {
      own.unwrap().release();
      pass(listener);
    } else {
      send(target, own, listener);
    }
  }

  /**
   * Runs a step for each item, one after another. A step goes on by running its second argument.
   */
  <T> void forEach(List<T> items, BiConsumer<T, Runnable> step, Runnable then) {
    new Series<>(items.iterator(), step, then).run();
  }

  /** Says whether a response 9 concerns only other sources from now on. Returns whether it did. */
  boolean settle(boolean on) {
    boolean before = settled;
    settled = on;
    return before;
  }

  void whenCancelled(Runnable task) {
    onCancel.clear();
    onCancel.add(task);
  }

  void alsoWhenCancelled(Runnable task) {
    onCancel.add(task);
  }

  /** Whether the first ET commits all of the session's databases. */
  boolean isManaged() {
    return control.uses(ControlParameters.TRANSACTIONS);
  }

  /** Whether the session's control has a CL refused that would be weakened to RC. */
  boolean rejectsSharedClose() {
    return control
        .value("SHAREDCL")
        .filter(value -> value.toUpperCase(Locale.ROOT).contains("REJECT"))
        .isPresent();
  }

  /** Notes the cancel at once, since the client's next call may come before this one's replies. */
  void onCancel() {
    onCancel.forEach(Runnable::run);
    onCancel.clear();
    visit.updateNeed();
  }

  /** Ends a cancelled call, whose reply nobody sees. */
  boolean endIfCancelled() {
    if (!call.isCancelled()) {
      return false;
    }
    onCancel();
    if (equals(visit.current)) {
      visit.rest();
    }
    call.fail(Problem.TIMED_OUT.because("the call was cancelled"));
    return true;
  }

  /** Ends with the reply to a call that has the client's buffers, and without copying it. */
  void answer(Call outcome) {
    if (backedOut != null
        || !dealings.doomed.isEmpty()
        || (outcome.failure() != null && !outcome.equals(call))) {
      answer(Outcome.of(outcome));
      return;
    }
    leave();
    if (outcome.equals(call)) {
      call.proceed();
    } else {
      call.setFileVersion(outcome.fileVersion());
      call.answer(outcome.reply().unwrap());
    }
  }

  void answer(Outcome outcome) {
    end(() -> deliver(outcome));
  }

  /** Ends with response 0, where no target had anything to do. */
  void answer(ReplyBuilder reply) {
    end(() -> call.answer(reply.build(allocator)));
  }

  void fail(Failure why) {
    end(() -> refuse(why));
  }

  /** Backs out the source's transaction, and tells the client so. */
  void backOut(Failure why) {
    visit.giveUp(dealings.workTiedTo(source, List.of()), why);
    source.owed = null;
    fail(why);
  }

  /** Sends BT to each target whose work is given up, and then tells of one that still has it. */
  void backOutDoomed(Consumer<@Nullable Failure> then) {
    if (dealings.doomed.isEmpty()) {
      then.accept(null);
      return;
    }
    List<Failure> failures = new ArrayList<>();
    forEach(
        List.copyOf(dealings.doomed),
        (target, next) -> {
          visit.counts.add(Count.BACK_OUTS);
          RequestBuilder backOut = own(CommandCode.BT, target);
          call.send(
              target,
              (isManaged() ? OwnBackOut.mark(backOut) : backOut).build(allocator),
              reply -> {
                if (endIfCancelled()) {
                  return;
                }
                Outcome outcome = Outcome.of(reply);
                if (isLost(target, reply)
                    || outcome.isDone()
                    || outcome.response() == Response.BACKED_OUT) {
                  dealings.doomed.remove(target);
                } else {
                  failures.add(outcome.asFailure("the BT to database " + target));
                }
                next.run();
              });
        },
        () -> then.accept(failures.isEmpty() ? null : failures.get(0)));
  }

  private void end(Runnable reply) {
    onCancel.clear();
    Outcome instead = backedOut;
    if (instead != null) {
      // Calls that ran side by side may have taken holds since.
      visit.giveUp(dealings.workTiedTo(source, List.of()), lossAt(source.id));
      source.owed = null;
    }
    backOutDoomed(
        stillThere -> {
          leave();
          if (instead == null) {
            reply.run();
          } else {
            deliver(instead);
          }
        });
  }

  private void deliver(Outcome outcome) {
    if (outcome.failure() != null) {
      refuse(outcome.failure());
    } else {
      call.answer(outcome.replyTo(request, allocator));
    }
  }

  private void refuse(Failure why) {
    if (why.response() == Objection.VISTA) {
      visit.counts.add(Count.REFUSED);
    }
    call.fail(why);
  }

  private void leave() {
    visit.rest();
    dealings.dropIfUnused(source);
    visit.updateNeed();
  }

  private ReplyListener watched(int target, ReplyListener listener) {
    return outcome -> {
      if (!call.isCancelled()) {
        call.mark(outcome.marks());
        observe(target, outcome);
      }
      listener.onReply(outcome);
    };
  }

  private void observe(int target, Call outcome) {
    Message reply = outcome.reply();
    if (reply.response() == Response.OK) {
      return;
    }
    boolean lost = isLost(target, outcome);
    if (reply.response() == Response.BACKED_OUT) {
      visit.giveUp(
          dealings.workTiedTo(settled ? dealings.nobody() : source, List.of(target)),
          lossAt(target));
      dealings.doomed.remove(target);
      if (!settled && backedOut == null) {
        backedOut = Outcome.of(outcome);
        backedOut.reply().set(Acbx.COMMAND_ID, request.get(Acbx.COMMAND_ID));
      }
    } else if (lost && Problem.TARGET_UNKNOWN.isIn(reply)) {
      // Or else a client could grow the lists by calling any number.
      dealings.sharesAt(target).stream().filter(share -> !share.hasWork()).forEach(dealings::drop);
    }
  }

  /** Whether a reply shows that its target has forgotten the session, which is then noted. */
  private boolean isLost(int target, Call outcome) {
    Message reply = outcome.reply();
    boolean lost =
        outcome.failure() != null
            ? !visit.node.supervision().workOf(call.session()).targets().contains(target)
            : reply.response() == Response.BACKED_OUT && reply.subcode() == IDLE_TOO_LONG;
    if (lost) {
      dealings.sharesAt(target).forEach(share -> share.target.lost = true);
    }
    return lost;
  }

  static Failure lossAt(int target) {
    return Problem.TRANSACTION_LOST.because(
        "the transaction was backed out with another that it shared database " + target + " with");
  }
}
