package io.adamesh.avi.internal;

import io.adamesh.api.Text;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.api.call.Response;
import io.adamesh.deck.vista.Dealings;
import io.adamesh.deck.vista.Opening;
import io.adamesh.deck.vista.Share;
import io.adamesh.deck.vista.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * ET, BT and CL. They reach the targets one after another, those with changes first, which lets a
 * transaction manager further on commit them all with the first.
 */
final class Ending {
  private static final int MOST_ET_DATA = 2000;
  private static final int ET_DATA_TOO_LONG = 54;

  /** Nobody has it, so releasing it does nothing. */
  private static final int UNUSED_COMMAND_ID = 0x1e1e_1e1e;

  private final Exchange exchange;
  private final Dealings dealings;
  private final Source source;
  private final CommandCode command;
  private final int home;
  private final boolean hasData;
  private final List<Share> work;
  private final List<Integer> committed = new ArrayList<>();
  private @Nullable HoldList holdList;
  private @Nullable Outcome result;

  Ending(Exchange exchange) {
    this.exchange = exchange;
    dealings = exchange.dealings;
    source = exchange.source;
    command = exchange.request.command();
    home = exchange.home();
    hasData = command != CommandCode.BT && exchange.request.option(2) == 'E';
    List<Integer> alsoAt = new ArrayList<>();
    if (hasData) {
      alsoAt.add(home);
    }
    // A client may end a translated transaction by naming the real database.
    if (command != CommandCode.CL && home == source.id) {
      alsoAt.add(source.id);
    }
    work = dealings.workTiedTo(source, alsoAt);
  }

  void run() {
    if (command == CommandCode.CL) {
      close();
      return;
    }
    if (exchange.request.option(1) == 'M') {
      try {
        holdList = HoldList.of(exchange);
      } catch (IllegalArgumentException bad) {
        exchange.fail(Objection.BAD_HOLD_LIST.because(String.valueOf(bad.getMessage())));
        return;
      }
    }
    if (command == CommandCode.BT) {
      backOut();
    } else {
      commit(() -> endIdle(this::answer));
    }
  }

  private void backOut() {
    List<Integer> targets = workingTargets();
    exchange.visit.giveUp(work, Exchange.lossAt(targets.isEmpty() ? home : targets.get(0)));
    source.owed = null;
    exchange.settle(true);
    exchange.forEach(
        targets,
        (target, next) ->
            exchange.ask(
                target,
                requestFor(target),
                outcome -> {
                  if (outcome.isDone()) {
                    dealings.doomed.remove(target);
                    ended(target);
                  }
                  result = result == null || result.isDone() ? outcome : result;
                  next.run();
                }),
        () -> endIdle(targets, this::answer));
  }

  private void close() {
    List<Integer> shared =
        source.shares.keySet().stream()
            .filter(target -> dealings.isShared(target, source))
            .toList();
    if (!shared.isEmpty() && exchange.rejectsSharedClose()) {
      exchange.fail(
          Objection.CLOSE_REJECTED.because(
              "database "
                  + source.id
                  + " shares target "
                  + shared.get(0)
                  + " with another, and SHAREDCL=REJECT"));
      return;
    }
    Releases releases = new Releases(exchange);
    Runnable closed =
        () -> {
          releases.forget();
          source.opening = Opening.NONE;
          answer();
        };
    int only = source.shares.isEmpty() ? home : source.shares.keySet().iterator().next();
    if (source.shares.size() > 1 || dealings.isShared(only, source) || (hasData && only != home)) {
      commit(() -> releases.leave(any -> false, closed));
      return;
    }
    exchange.whenCancelled(() -> doubt(Problem.COMMIT_IN_DOUBT.because("the CL was cancelled")));
    Runnable send =
        () ->
            exchange.ask(
                only,
                exchange.copyFor(only),
                outcome -> {
                  if (!outcome.isDone() && !isNeedless(outcome)) {
                    onFailure(only, outcome);
                    return;
                  }
                  result = outcome;
                  exchange.visit.endWork(work);
                  dealings.sharesAt(only).forEach(dealings::drop);
                  dealings.commandIds.loseAt(only);
                  closed.run();
                });
    if (hasData) {
      exchange.opener.reachOrFail(only, send);
    } else {
      send.run();
    }
  }

  /** Commits each target that has work, and stores any ET data after the last change. */
  private void commit(Runnable then) {
    List<Integer> targets = new ArrayList<>(workingTargets());
    if (hasData) {
      targets.remove(Integer.valueOf(home));
      // A manager commits all with the first ET, which therefore has to bring the data.
      targets.add(
          exchange.isManaged() ? 0 : (int) targets.stream().filter(this::hasChangesAt).count(),
          home);
    }
    int data = exchange.request.findBuffer('R', 0);
    if (hasData
        && targets.size() > 1
        && data >= 0
        && exchange.request.bufferLength(data) > MOST_ET_DATA) {
      exchange.fail(
          new Failure(
              ET_DATA_TOO_LONG, Objection.VISTA, "ET data has at most " + MOST_ET_DATA + " bytes"));
      return;
    }
    long deciding = targets.stream().filter(this::decides).count();
    exchange.whenCancelled(
        () -> doubt(Problem.COMMIT_IN_DOUBT.because("the " + command + " was cancelled")));
    Runnable series =
        () ->
            exchange.forEach(
                targets,
                this::commitAt,
                () -> {
                  exchange.whenCancelled(() -> {});
                  if (deciding > 1 && !exchange.isManaged()) {
                    exchange.visit.counts.add(Count.SERIAL_COMMITS);
                  }
                  then.run();
                });
    Runnable probes =
        () ->
            exchange.forEach(
                deciding == 0 || exchange.isManaged()
                    ? List.of()
                    : targets.subList(1, targets.size()),
                this::probe,
                series);
    if (hasData) {
      exchange.opener.reachOrFail(home, probes);
    } else {
      probes.run();
    }
  }

  /** Learns of a part that is already lost while nothing is committed. */
  private void probe(int target, Runnable next) {
    exchange.ask(
        target,
        exchange
            .own(CommandCode.RC, target)
            .set(Acbx.COMMAND_ID, UNUSED_COMMAND_ID)
            .build(exchange.allocator),
        outcome -> {
          if (outcome.failure() == null && !outcome.isUnknown()) {
            next.run();
          } else {
            giveUp(target, outcome);
          }
        });
  }

  private void commitAt(int target, Runnable next) {
    boolean decides = decides(target);
    exchange.ask(
        target,
        requestFor(target),
        outcome -> {
          if (outcome.isDone()) {
            exchange.visit.endWork(dealings.sharesAt(target));
            ended(target);
            result = result == null || target == home ? outcome : result;
            if (decides) {
              committed.add(target);
              exchange.settle(true);
            }
            next.run();
          } else if (!decides && !committed.isEmpty()) {
            // All changes are committed, and only holds remain.
            dealings.doomed.add(target);
            exchange.visit.endWork(
                work.stream().filter(share -> share.target.id == target).toList());
            work.forEach(share -> share.source.owed = null);
            next.run();
          } else {
            onFailure(target, outcome);
          }
        });
  }

  private void onFailure(int target, Outcome outcome) {
    String what = "database " + target + " gave " + outcome;
    boolean isAlone = work.stream().allMatch(share -> share.target.id == target);
    if (!committed.isEmpty()) {
      exchange.visit.counts.add(Count.PARTIAL_COMMITS);
      tell(
          Objection.COMMITTED_IN_PART.because(
              "the transaction is committed in "
                  + Text.listed(committed)
                  + ", but "
                  + what
                  + "; the rest is backed out"));
    } else if (outcome.isUnknown()
        && !work.isEmpty()
        && (!isAlone || Problem.COMMIT_IN_DOUBT.isIn(outcome.reply()))) {
      tell(
          Problem.COMMIT_IN_DOUBT.because(
              isAlone ? outcome.asFailure(what).cause() : what + "; the others are backed out"));
    } else if (outcome.failure() != null && outcome.response() == Response.TRANSACTION_MANAGER) {
      // The manager has ended every part, and may have committed some.
      tell(outcome.asFailure(what));
    } else if (outcome.failure() != null && !isAlone) {
      giveUp(target, outcome);
    } else {
      exchange.answer(outcome);
    }
  }

  private void giveUp(int target, Outcome outcome) {
    Failure lost =
        Problem.TRANSACTION_LOST.because(
            "the transaction was backed out, as database " + target + " gave " + outcome);
    exchange.visit.giveUp(work, lost);
    exchange.backOut(lost);
  }

  private void tell(Failure why) {
    doubt(why);
    exchange.fail(why);
  }

  /** Gives up what is not committed, and keeps a repeated ET from seeming to succeed. */
  private void doubt(Failure why) {
    if (!work.isEmpty()) {
      exchange.visit.giveUp(work.stream().filter(Share::hasWork).toList(), why);
      work.forEach(share -> share.source.owed = why);
      source.owed = null;
      source.doubt = why;
    }
  }

  private void endIdle(Runnable then) {
    endIdle(List.of(), then);
  }

  /**
   * Reaches the targets that were called and have no known work. They may have a hold all the same.
   */
  private void endIdle(List<Integer> done, Runnable then) {
    List<Integer> idle =
        source.shares.values().stream()
            .filter(share -> share.touched && !share.target.hasWork())
            .map(share -> share.target.id)
            .filter(target -> !done.contains(target) && !(result != null && wasEnded(target)))
            .toList();
    boolean asksHome =
        result == null
            && idle.isEmpty()
            && dealings.sharesAt(home).stream().noneMatch(Share::hasWork);
    exchange.forEach(
        asksHome ? List.of(home) : idle,
        (target, next) -> {
          exchange.settle(result != null && result.response() != Response.UNREACHABLE);
          exchange.ask(
              target,
              requestFor(target),
              outcome -> {
                ended(target);
                boolean replaces =
                    result == null
                        || (work.isEmpty() && result.response() == Response.UNREACHABLE)
                        || (outcome.isDone() && result.isDone() && target == home);
                result = replaces ? outcome : result;
                next.run();
              });
        },
        then);
  }

  private boolean wasEnded(int target) {
    return (hasData && target == home)
        || work.stream().anyMatch(share -> share.target.id == target);
  }

  /** With option M some holds stay, so the next ET or BT has to come here too. */
  private void ended(int target) {
    dealings.sharesAt(target).forEach(share -> share.touched = holdList != null);
  }

  private Message requestFor(int target) {
    Message request =
        holdList == null
            ? exchange.copyFor(target)
            : exchange.addressed(holdList.requestFor(target), target);
    if (command == CommandCode.CL) {
      request.setText(Acbx.COMMAND, CommandCode.ET.name());
      Requests.setOption(request, 1, ' ');
    }
    if (hasData && target != home) {
      Requests.setOption(request, 2, ' ');
    }
    return request;
  }

  private List<Integer> workingTargets() {
    return Stream.concat(work.stream().filter(Share::hasChanges), work.stream())
        .map(share -> share.target.id)
        .distinct()
        .toList();
  }

  private boolean decides(int target) {
    return hasChangesAt(target) || (hasData && target == home);
  }

  private boolean hasChangesAt(int target) {
    return dealings.sharesAt(target).stream().anyMatch(Share::hasChanges);
  }

  private boolean isNeedless(Outcome outcome) {
    return work.isEmpty() && !hasData && exchange.isOfAbsentPartition(outcome);
  }

  private void answer() {
    if (result == null || isNeedless(result)) {
      exchange.answer(new ReplyBuilder(exchange.request));
    } else {
      exchange.answer(result);
    }
  }
}
