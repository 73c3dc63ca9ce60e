package io.adamesh.coordinator.internal.transactions;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import io.adamesh.api.Loop;
import io.adamesh.api.Text;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.Response;
import io.adamesh.api.transactions.GlobalTransaction;
import io.adamesh.api.transactions.Prepare;
import io.adamesh.api.transactions.TransactionManager;
import io.adamesh.api.transactions.Transactions;
import io.adamesh.api.transactions.Verdict;
import io.adamesh.deck.saf.Clients;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An ET or CL of a session that has a transaction at other databases than the one it names. */
final class Commit implements GlobalTransaction {
  private final Endings endings;
  private final Errands errands;
  private final Call call;
  private final Loop loop;
  private final Terms terms;
  private final String job;
  private final long beganNanos;
  private final List<Integer> all = new ArrayList<>();
  private final List<Integer> unchanged = new ArrayList<>();
  private final List<Integer> resourceManagers = new ArrayList<>();
  private final List<Integer> others = new ArrayList<>();
  private final Map<Integer, Reply> replies = new HashMap<>();

  /** A database's own refusal, which says more than that the commit failed. */
  private @Nullable Reply objection;

  /** What the manager has last asked for. One that is halted does not wait for its end. */
  private volatile CompletableFuture<Verdict> step = completedFuture(Verdict.COMMITTED);

  Commit(Endings endings, Errands errands, Terms terms, List<Transactions.Part> parts) {
    this.endings = endings;
    this.errands = errands;
    this.terms = terms;
    call = errands.call;
    loop = call.session().loop();
    job = Clients.nodeOf(call.session());
    beganNanos = requireNonNullElse(call.session().get(TransactionManager.BEGAN), loop.nanoTime());
    parts.stream()
        .filter(part -> part.open() && part.target() != call.target())
        .forEach(part -> add(part.target(), part.changed()));
    // Last, so that in a series ET data never says more than is committed.
    add(
        call.target(),
        call.request().option(2) == 'E'
            || parts.stream().anyMatch(part -> part.target() == call.target() && part.changed()));
  }

  /** Databases that were only read need no phase: their ET shows that their holds have lasted. */
  void run() {
    errands
        .sendAll(unchanged, errands::commit)
        .thenCompose(
            done -> {
              Verdict verdict = take(done);
              if (verdict.kind() != Verdict.Kind.COMMITTED || all.size() == unchanged.size()) {
                return completedFuture(verdict);
              }
              return all.size() - unchanged.size() == 1 ? commitOne() : commitSeveral();
            })
        .exceptionally(
            fault ->
                new Verdict(Verdict.Kind.IN_DOUBT, "the commit failed with " + Text.causeOf(fault)))
        .thenCompose(verdict -> step.handle((any, fault) -> verdict))
        .thenAccept(verdict -> onLoop(() -> completedFuture(null)).thenRun(() -> finish(verdict)));
  }

  /** The client is told of a doubt, which an ET to any of the databases must not seem to settle. */
  void onCancel() {
    Failure why = Problem.COMMIT_IN_DOUBT.because("the commit before this one was cancelled");
    all.forEach(target -> Pending.failed(call.session(), target, why));
  }

  @Override
  public String job() {
    return job;
  }

  @Override
  public long beganNanos() {
    return beganNanos;
  }

  @Override
  public List<Integer> resourceManagers() {
    return Collections.unmodifiableList(resourceManagers);
  }

  @Override
  public List<Integer> others() {
    return Collections.unmodifiableList(others);
  }

  @Override
  public CompletableFuture<Verdict> prepare(String transaction) {
    step =
        onLoop(
            () ->
                errands
                    .sendAll(
                        resourceManagers,
                        target -> Prepare.mark(errands.commit(target), transaction))
                    .thenApply(this::take));
    return step;
  }

  @Override
  public CompletableFuture<Verdict> commitOthers() {
    step = onLoop(() -> commitInSeries(others));
    return step;
  }

  private void add(int target, boolean changed) {
    all.add(target);
    (!changed ? unchanged : endings.prepares(call.session(), target) ? resourceManagers : others)
        .add(target);
  }

  private List<Integer> changed() {
    return all.stream().filter(target -> !unchanged.contains(target)).toList();
  }

  private CompletableFuture<Verdict> commitOne() {
    endings.count(TransactionManager.Ending.ONE_PHASE);
    return commitInSeries(changed());
  }

  private CompletableFuture<Verdict> commitSeveral() {
    if (others.size() > 1 && !terms.serialOthers()) {
      return completedFuture(
          new Verdict(
              Verdict.Kind.BACKED_OUT,
              "the databases " + Text.listed(others) + " cannot prepare, and TMNONRM=REFUSE"));
    }
    TransactionManager manager = endings.manager();
    CompletableFuture<Verdict> managed =
        manager == null
            ? completedFuture(new Verdict(Verdict.Kind.NO_MANAGER, "its bundle is not running"))
            : manager.commit(this);
    return managed.thenCompose(
        verdict ->
            verdict.kind() == Verdict.Kind.NO_MANAGER && terms.continuous()
                ? onLoop(() -> commitWithout(verdict.cause()))
                : completedFuture(verdict));
  }

  private CompletableFuture<Verdict> commitWithout(String cause) {
    endings.onSerialCommit(job, changed(), cause);
    return commitInSeries(changed());
  }

  /**
   * The later ones are asked first whether they still have their part, which makes a mixed outcome
   * rare.
   */
  private CompletableFuture<Verdict> commitInSeries(List<Integer> targets) {
    return errands
        .sendAll(targets.subList(1, targets.size()), errands::probe)
        .thenCompose(
            probed -> {
              Verdict verdict = take(probed.stream().filter(reply -> !reply.isOk()).toList());
              return verdict.kind() == Verdict.Kind.COMMITTED
                  ? commitFrom(targets, 0)
                  : completedFuture(verdict);
            });
  }

  private CompletableFuture<Verdict> commitFrom(List<Integer> targets, int next) {
    if (next == targets.size()) {
      return completedFuture(Verdict.COMMITTED);
    }
    if (next == 0 && call.isCancelled()) {
      return completedFuture(new Verdict(Verdict.Kind.BACKED_OUT, "the call was cancelled"));
    }
    int target = targets.get(next);
    return errands
        .send(target, errands.commit(target))
        .thenCompose(
            reply -> {
              if (reply.isOk()) {
                replies.put(target, reply);
                return commitFrom(targets, next + 1);
              } else if (next > 0) {
                return completedFuture(
                    new Verdict(
                        Verdict.Kind.MIXED,
                        "the databases "
                            + Text.listed(targets.subList(0, next))
                            + " have committed, but "
                            + reply));
              }
              String rest =
                  targets.size() > 1
                      ? "; the databases "
                          + Text.listed(targets.subList(1, targets.size()))
                          + " are backed out"
                      : "";
              return completedFuture(
                  reply.isInDoubt()
                      ? new Verdict(Verdict.Kind.IN_DOUBT, reply + rest)
                      : take(List.of(reply)));
            });
  }

  /** Takes replies of which none has committed a change. */
  private Verdict take(List<Reply> some) {
    some.stream().filter(Reply::isOk).forEach(reply -> replies.put(reply.target(), reply));
    Optional<Reply> failed = some.stream().filter(reply -> !reply.isOk()).findFirst();
    objection = failed.filter(reply -> reply.response() == Response.BACKED_OUT).orElse(objection);
    return failed
        .map(reply -> new Verdict(Verdict.Kind.BACKED_OUT, reply.toString()))
        .orElse(Verdict.COMMITTED);
  }

  private void finish(Verdict verdict) {
    endings.onVerdict(call.session(), this);
    if (verdict.kind() == Verdict.Kind.COMMITTED && !call.isCancelled()) {
      all.stream()
          .filter(target -> target != call.target())
          .forEach(
              target ->
                  Pending.committed(
                      call.session(), target, requireNonNull(replies.get(target)).commandId()));
      answer();
      return;
    }
    Failure why = failureOf(verdict);
    endings.onFailedCommit(job, verdict);
    errands.backOut(all, why).thenRun(() -> endings.fail(call, why));
  }

  private Failure failureOf(Verdict verdict) {
    return switch (verdict.kind()) {
      case BACKED_OUT ->
          objection != null
              ? new Failure(
                  Response.BACKED_OUT,
                  objection.subcode(),
                  "every database is backed out, as " + verdict.cause())
              : Problem.COMMIT_FAILED.because(
                  "every database is backed out, as " + verdict.cause());
      case COMMITTED, IN_DOUBT ->
          Problem.COMMIT_IN_DOUBT.because(
              "whether the transaction commits is unknown: " + verdict.cause());
      case MIXED -> Problem.MIXED_OUTCOME.because(verdict.cause());
      case NO_MANAGER, NO_LOG ->
          Problem.NO_MANAGER.because(
              "the transaction is backed out, as the manager cannot commit it: " + verdict.cause());
    };
  }

  /** Whatever befalls a CL now, the client has to hear that its work is committed. */
  private void answer() {
    int target = call.target();
    if (call.request().command() == CommandCode.ET) {
      endings.answerCommitted(call, requireNonNull(replies.get(target)).commandId());
    } else {
      errands
          .send(target, errands.request(CommandCode.CL, target))
          .thenRun(() -> endings.answerCommitted(call, (int) call.request().get(Acbx.COMMAND_ID)));
    }
  }

  private <T> CompletableFuture<T> onLoop(Supplier<CompletableFuture<T>> step) {
    return loop.inLoop()
        ? step.get()
        : CompletableFuture.supplyAsync(step, loop).thenCompose(result -> result);
  }
}
