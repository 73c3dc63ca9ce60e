package io.adamesh.avi.internal;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.api.call.Response;
import io.adamesh.deck.vista.CommandIds;
import io.adamesh.deck.vista.Dealings;
import io.adamesh.deck.vista.Share;
import io.adamesh.deck.vista.Source;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** RC and RI, and what CL and OP free. None of them frees what another source has at a target. */
final class Releases {
  static final int DONE_IN_PART = 2;

  private final Exchange exchange;
  private final Source source;
  private final CommandIds ids;
  private @Nullable Outcome result;

  Releases(Exchange exchange) {
    this.exchange = exchange;
    source = exchange.source;
    ids = exchange.dealings.commandIds;
  }

  /** RC. */
  void commandIds() {
    int id = Requests.commandIdOf(exchange.request);
    CommandIds.Entry named = id == 0 ? null : ids.find(source.id, id);
    List<CommandIds.Entry> entries =
        id == 0 ? ids.of(source.id) : named == null ? List.of() : List.of(named);
    List<Integer> asItIs =
        named != null
            ? List.of()
            : usedOrHome().stream()
                .filter(
                    target ->
                        id == 0
                            ? !exchange.dealings.isShared(target, source)
                            : !ids.isTaken(target, id))
                .toList();
    List<CommandIds.Entry> released = entries.stream().filter(this::isMeant).toList();
    exchange.forEach(
        asItIs,
        (target, next) ->
            exchange.ask(target, exchange.copyFor(target), outcome -> keep(outcome, next)),
        () -> release(released, target -> !asItIs.contains(target), this::answer));
  }

  /**
   * RI with ISN 0. Where another source has holds too, they all stay until the transaction ends.
   */
  void holds() {
    exchange.forEach(
        usedOrHome().stream()
            .filter(
                target ->
                    exchange.dealings.sharesAt(target).stream()
                        .noneMatch(share -> share.hasWork() && !share.source.equals(source)))
            .toList(),
        (target, next) ->
            exchange.ask(
                target,
                exchange.copyFor(target),
                outcome -> {
                  if (outcome.isDone()) {
                    exchange.visit.endWork(
                        exchange.dealings.sharesAt(target).stream()
                            .filter(share -> !share.hasChanges())
                            .toList());
                  }
                  keep(outcome, next);
                }),
        this::answer);
  }

  /**
   * Takes a source that has no work out of its targets: with CL, or with RC where others remain.
   *
   * @param spared the targets that the caller deals with
   */
  void leave(IntPredicate spared, Runnable then) {
    Dealings dealings = exchange.dealings;
    List<Share> shares =
        source.shares.values().stream().filter(share -> !spared.test(share.target.id)).toList();
    boolean wasSettled = exchange.settle(true);
    Runnable close =
        () ->
            exchange.forEach(
                shares,
                (share, next) -> {
                  int target = share.target.id;
                  boolean closes = !dealings.isShared(target, source);
                  dealings.drop(share);
                  if (closes) {
                    ids.loseAt(target);
                    exchange.ask(
                        target,
                        exchange.own(CommandCode.CL, target).build(exchange.allocator),
                        any -> next.run());
                  } else {
                    next.run();
                  }
                },
                () -> {
                  exchange.settle(wasSettled);
                  then.run();
                });
    List<CommandIds.Entry> entries = ids.of(source.id);
    exchange.forEach(
        entries,
        (entry, next) ->
            releaseAt(entry, target -> target < 0 || dealings.isShared(target, source), next),
        close);
  }

  /** Notes that the source's user has ended. */
  void forget() {
    for (CommandIds.Entry entry : ids.of(source.id)) {
      entry.names.keySet().stream()
          .filter(target -> target < 0)
          .forEach(target -> releaseInPartitions(entry, target));
      ids.remove(entry);
    }
    source.introduced.clear();
    source.callsByRule.clear();
  }

  /** Frees command IDs at some of their targets, and forgets them. */
  void release(List<CommandIds.Entry> entries, IntPredicate at, Runnable then) {
    exchange.forEach(
        entries,
        (entry, next) ->
            releaseAt(
                entry,
                at,
                () -> {
                  ids.remove(entry);
                  next.run();
                }),
        then);
  }

  private void releaseAt(CommandIds.Entry entry, IntPredicate at, Runnable then) {
    exchange.forEach(
        entry.names.keySet().stream().filter(at::test).toList(),
        (target, next) -> {
          if (target < 0) {
            releaseInPartitions(entry, target);
            ids.lose(entry, target);
            next.run();
            return;
          }
          Message release =
              exchange.request.command() == CommandCode.RC
                  ? exchange.copyFor(target)
                  : exchange.own(CommandCode.RC, target).build(exchange.allocator);
          release.set(Acbx.COMMAND_ID, ids.nameAt(entry, target));
          exchange.ask(
              target,
              release,
              outcome -> {
                if (outcome.isDone()) {
                  ids.lose(entry, target);
                } else {
                  // The target may still have it, so its name there must not be used again.
                  ids.abandon(entry, target);
                }
                keep(outcome, next);
              });
        },
        then);
  }

  private void releaseInPartitions(CommandIds.Entry entry, int target) {
    exchange.visit.partitions.release(
        -target,
        exchange
            .own(CommandCode.RC, -target)
            .set(Acbx.COMMAND_ID, ids.nameAt(entry, target))
            .control());
  }

  private boolean isMeant(CommandIds.Entry entry) {
    String options = "" + exchange.request.option(1) + exchange.request.option(2);
    return options.chars().noneMatch(option -> "FIS".indexOf(option) >= 0)
        || options.indexOf(entry.kind()) >= 0;
  }

  private List<Integer> usedOrHome() {
    return source.shares.isEmpty() ? List.of(exchange.home()) : List.copyOf(source.shares.keySet());
  }

  /** A target that has lost the session has nothing left to free, so another's reply counts. */
  private void keep(Outcome outcome, Runnable next) {
    boolean isGone = outcome.response() == Response.UNREACHABLE;
    if (result == null
        || result.response() == Response.UNREACHABLE
        || (!outcome.isDone() && !isGone)) {
      result = outcome;
    }
    next.run();
  }

  private void answer() {
    if (result == null || (!source.hasWork() && exchange.isOfAbsentPartition(result))) {
      exchange.answer(new ReplyBuilder(exchange.request));
    } else {
      result.reply().set(Acbx.COMMAND_ID, exchange.request.get(Acbx.COMMAND_ID));
      exchange.answer(result);
    }
  }
}
