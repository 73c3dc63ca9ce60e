package io.adamesh.coordinator.internal;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.Registration;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.Response;
import io.adamesh.api.call.Session;
import io.adamesh.api.coordinator.Supervision;
import io.adamesh.deck.RetryRule;
import io.netty.buffer.ByteBuf;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Command retry for one call. It waits on a timer of the session's loop, and so holds no thread.
 */
final class Repetition {
  private final Tracked tracked;
  private final Watch watch;

  /** The client's call, which stays with the filter until it is done. */
  private final Call call;

  private @Nullable Registration timer;
  private int tries;
  private boolean mustReopen;

  Repetition(Tracked tracked, Call call) {
    this.tracked = tracked;
    this.call = call;
    watch = tracked.watch;
  }

  /** Takes the reply to the call itself, or to a repetition of it. */
  void onOutcome(Call outcome) {
    RetryRule rule = call.isCancelled() || tracked.hasEnded() ? null : ruleFor(outcome);
    if (rule == null || hidesLoss(outcome)) {
      finish(outcome);
    } else if (tries >= rule.times()) {
      watch.daemon.count(Count.ABANDONED).increment();
      announce(rule, "COR031I", "ABANDONED");
      finish(outcome);
    } else {
      if (tries++ == 0) {
        announce(rule, "COR030I", "ACTIVE");
      }
      watch.supervision.setTimed(tracked.session, false);
      tracked.setWaiting(this);
      timer = tracked.session.loop().schedule(rule.delay(), this::tryAgain);
    }
  }

  private @Nullable RetryRule ruleFor(Call outcome) {
    Message reply = outcome.reply();
    // A session that has moved never comes back to this connection.
    if (Problem.SESSION_MOVED.isIn(reply)
        || !RetrySafety.allows(
            call.request().command(), reply.response(), outcome.failure() != null)) {
      return null;
    }
    long file = call.request().get(Acbx.FILE_NUMBER);
    for (RetryRule rule : tracked.control().retries()) {
      // For a read, a target that went away under it is as good as one that was away before.
      if (rule.on().matches(reply.response(), reply.subcode(), call.target(), file)
          || (Problem.LINK_LOST.isIn(reply)
              && rule.on().matches(Response.UNREACHABLE, 0, call.target(), file))) {
        return rule;
      }
    }
    return null;
  }

  /** Whether the target has lost what the client's OP set up, and it cannot be set up again. */
  private boolean hidesLoss(Call outcome) {
    boolean lost = Problem.SESSION_LOST.isIn(outcome.reply()) || hasLostOpening();
    mustReopen |= lost;
    return lost && (!tracked.openings.canRepeat(call.target()) || hasWorkBehindSource());
  }

  /** An OP of one of Vista's sources would back out its transaction in the targets that remain. */
  private boolean hasWorkBehindSource() {
    return watch.daemon.host.node().isSourceDatabase(call.target())
        && tracked.session.get(Session.Key.TRANSLATED) != null
        && watch.supervision.openAtTargets(tracked.session).stream()
            .anyMatch(Supervision.Open::transaction);
  }

  private boolean hasLostOpening() {
    return call.request().command() != CommandCode.OP
        && tracked.openings.has(call.target())
        // Vista itself opens the databases behind a source again.
        && !watch.daemon.host.node().isSourceDatabase(call.target())
        && !watch.supervision.workOf(tracked.session).targets().contains(call.target());
  }

  private void tryAgain() {
    stopWaiting();
    Failure refusal = watch.whyNot(tracked.control());
    if (refusal != null) {
      fail(refusal);
      return;
    }
    watch.daemon.count(Count.RETRIES).increment();
    mustReopen |= hasLostOpening();
    if (mustReopen && tracked.openings.canRepeat(call.target())) {
      call.send(call.target(), tracked.openings.requestFor(call), this::onReopened);
    } else {
      send();
    }
  }

  private void onReopened(Call open) {
    int response = open.reply().response();
    if (response == Response.OK) {
      mustReopen = false;
      send();
    } else if (open.failure() != null) {
      onOutcome(open);
    } else {
      fail(
          Problem.SESSION_LOST.because(
              "the user session ended, and its OP now gets response " + response));
    }
  }

  private void send() {
    Message request = call.request();
    ByteBuf copy = tracked.session.loop().allocator().buffer(request.frame().writerIndex());
    copy.writeBytes(request.frame(), 0, request.frame().writerIndex());
    call.send(
        call.target(),
        Message.request(request.architecture()).wrap(copy, request.bufferCount()),
        this::onOutcome);
  }

  /** Ends the wait, and hands the call back with the reply that it had first. */
  void giveUp() {
    stopWaiting();
    finish(call);
  }

  private void stopWaiting() {
    requireNonNull(timer).close();
    tracked.setWaiting(null);
    watch.supervision.setTimed(tracked.session, true);
  }

  private void finish(Call outcome) {
    Failure failure = outcome.failure();
    if (!outcome.equals(call) && failure != null) {
      fail(failure);
      return;
    }
    tracked.finish(outcome, outcome.reply().response(), outcome.reply().subcode());
    if (outcome.equals(call)) {
      call.proceed();
    } else {
      call.mark(outcome.marks());
      call.setFileVersion(outcome.fileVersion());
      call.answer(outcome.reply().unwrap());
    }
  }

  private void fail(Failure failure) {
    tracked.finish(call, failure.response(), failure.subcode());
    call.fail(failure);
  }

  private void announce(RetryRule rule, String id, String what) {
    if (rule.announced()) {
      watch.outputs.tell(
          tracked.control(),
          id,
          String.format(
              Locale.ROOT,
              "RESPONSE %03d, RETRY %s FOR FILE %05d / %05d, %s",
              rule.on().response(),
              what,
              call.target(),
              call.request().get(Acbx.FILE_NUMBER),
              tracked.title()));
    }
  }
}
