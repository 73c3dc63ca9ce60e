package io.adamesh.afp.internal.session;

import static java.util.Objects.requireNonNullElse;

import io.adamesh.afp.internal.buffer.Audience;
import io.adamesh.afp.internal.buffer.FileRules;
import io.adamesh.afp.internal.buffer.Outcome;
import io.adamesh.afp.internal.buffer.WatchedFile;
import io.adamesh.afp.internal.call.Answer;
import io.adamesh.afp.internal.call.Replies;
import io.adamesh.afp.internal.call.Request;
import io.adamesh.afp.internal.call.Stamp;
import io.adamesh.api.cache.Standing;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.api.call.Response;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** One call of a client, with the calls that Fastpath makes to answer it. */
final class Turn {
  static final int GENERATE = -1;

  /** A real server cannot be told that a client is not idle, so it is given a call now and then. */
  private static final long UNHEARD_NANOS = Duration.ofSeconds(30).toNanos();

  private static final Set<Integer> ABOUT_THE_SESSION =
      Set.of(
          Response.BACKED_OUT,
          Response.UNREACHABLE,
          Response.COMMUNICATION_FAILED,
          Response.TIMED_OUT);

  final Request request;
  final Visit visit;
  final WatchedFile file;
  final long startNanos;

  /** Null if nothing may be kept or taken from what is. */
  final @Nullable FileRules rules;

  final @Nullable Audience audience;

  private final Call call;
  private int commandId;
  private @Nullable Outcome exclusion;
  private Outcome hit = Outcome.AHEAD;
  private boolean asked;
  private @Nullable Answer unchanged;

  /** Ends the turn with a reply that the client must get, whichever call it came for. */
  static final class Interruption extends RuntimeException {
    private static final long serialVersionUID = 1;

    final transient Answer answer;

    Interruption(Answer answer) {
      super(null, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
      this.answer = answer;
    }
  }

  /** Starts to serve a call, which is excluded already if a reason is given. */
  Turn(Call call, Visit visit, WatchedFile file, @Nullable Outcome exclusion) {
    this.call = call;
    this.visit = visit;
    this.file = file;
    request = Request.of(call.request());
    startNanos = now();
    commandId = call.request().commandId();
    Standing.Opening opening = visit.standing.opening();
    this.exclusion = exclusion == null && opening == null ? Outcome.SESSION : exclusion;
    rules =
        opening == null || (exclusion != null && exclusion != Outcome.MULTIFETCH)
            ? null
            : file.rules();
    audience =
        opening == null ? null : Audience.of(call.session(), request.architecture(), opening);
    if (rules != null) {
      file.lease().use();
    }
  }

  long now() {
    return call.session().loop().nanoTime();
  }

  Controls controls() {
    return visit.client.controls();
  }

  boolean generatesId() {
    return request.control().commandId() == GENERATE;
  }

  /** The call's command ID. If it is to be generated and no database has done so, Fastpath does. */
  int commandId() {
    if (commandId == GENERATE) {
      commandId = visit.invent();
    }
    return commandId;
  }

  boolean mayCache() {
    return rules != null && rules.direct() && controls().direct() && !isOverdue();
  }

  boolean mayReadAhead() {
    return rules != null && rules.readAhead() && controls().ahead();
  }

  /** Whether a reply may be given for this call. One that was read for it always may. */
  boolean isCurrent(Stamp stamp) {
    return stamp.sentNanos() - startNanos >= 0 || (!isOverdue() && isUnchanged(stamp));
  }

  /** Whether the lease is held, and the file has not changed since a reply. */
  boolean isUnchanged(Stamp stamp) {
    return rules != null && file.isCurrent(stamp, now());
  }

  /** Whether the file's rules let a reply be kept. If not, the call counts as excluded. */
  boolean mayKeep(Answer answer) {
    if (rules != null && !rules.secure() && (answer.stamp().isChecked() || request.hasSecret())) {
      exclude(Outcome.PROTECTED);
      return false;
    }
    return rules != null;
  }

  /** Says why the call could not be optimised, in case it goes to the database. */
  void exclude(Outcome reason) {
    exclusion = exclusion == null ? reason : exclusion;
  }

  boolean hasAsked() {
    return asked;
  }

  void onDirectHit() {
    hit = Outcome.DIRECT;
  }

  /** Sends the client's call as it is. */
  CompletableFuture<Answer> pass() {
    return send(request).thenApply(answer -> unchanged = answer);
  }

  /**
   * Sends a call. The result fails with an {@link Interruption} if the reply is about the whole
   * session.
   */
  CompletableFuture<Answer> send(Request own) {
    CompletableFuture<Answer> result = new CompletableFuture<>();
    long term = rules == null ? -1 : file.lease().use();
    long sentNanos = now();
    boolean generates = own.control().commandId() == GENERATE;
    asked = true;
    visit.calledNanos = sentNanos;
    call.send(
        call.target(),
        own.toMessage(call.session().loop().allocator()),
        done -> {
          Answer answer = Answer.of(done, term, sentNanos);
          if (generates && answer.isOk()) {
            commandId = done.reply().commandId();
          }
          if (call.isCancelled()
              || ABOUT_THE_SESSION.contains(answer.response())
              || Problem.SEQUENCE_LOST.isIn(done.reply())) {
            result.completeExceptionally(new Interruption(answer));
          } else {
            result.complete(answer);
          }
        });
    return result;
  }

  /** Has the database forget some command IDs. */
  CompletableFuture<?> release(List<Integer> ids) {
    CompletableFuture<?> done = CompletableFuture.completedFuture(null);
    for (int id : ids) {
      done = done.thenCompose(any -> send(request.asking(CommandCode.RC).withCommandId(id)));
    }
    return done;
  }

  /** Counts the call and answers it. */
  @SuppressWarnings("ReferenceEquality") // That very reply.
  void finish(Answer answer) {
    visit.client.count(
        file, !asked && exclusion == null ? hit : requireNonNullElse(exclusion, Outcome.MISS));
    if (!asked) {
      visit.standing.keepAlive();
    }
    call.mark(answer.stamp().marks());
    call.setFileVersion(answer.stamp().version());
    Failure failure =
        call.isCancelled() ? Problem.TIMED_OUT.because("the call was cancelled") : answer.failure();
    if (failure != null) {
      call.fail(failure);
      return;
    }
    ReplyBuilder reply =
        answer == unchanged
            ? Replies.unchanged(call.request(), answer)
            : Replies.adapted(call.request(), answer);
    if (generatesId() && answer.isOk() && answer != unchanged) {
      reply.control().set(Acbx.COMMAND_ID, commandId());
    }
    call.answer(reply.build(call.session().loop().allocator()));
  }

  private boolean isOverdue() {
    return !file.lease().seesAllChanges() && now() - visit.calledNanos > UNHEARD_NANOS;
  }
}
