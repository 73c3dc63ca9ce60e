package io.adamesh.avi.internal;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.ReplyListener;
import io.adamesh.api.call.Response;
import io.adamesh.avi.internal.partition.PartitionedFile;
import io.adamesh.deck.FileName;
import io.adamesh.deck.Translation;
import io.adamesh.deck.saf.Demands;
import io.adamesh.deck.vista.CommandIds;
import io.adamesh.deck.vista.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call on a file, which goes to one real file or to a partitioned one. */
final class FileCall {
  private static final int BAD_FILE = 17;

  /** In additions 1, where a database marks a logical read that has begun. */
  private static final int SEQUENCE_MARK = 2;

  private final Exchange exchange;
  private final Message request;
  private final CommandIds ids;
  private final FileName named;
  private final Route route;

  FileCall(Exchange exchange, FileName named) {
    this.exchange = exchange;
    this.named = named;
    request = exchange.request;
    ids = exchange.dealings.commandIds;
    route = exchange.view.routeOf(named);
  }

  void run() {
    Failure refusal = refusal();
    if (refusal != null) {
      exchange.fail(refusal);
      return;
    }
    checkSequence(this::reach);
  }

  /** Keeps a command ID from going on in another file, or in a database that has forgotten it. */
  private void checkSequence(Runnable then) {
    int id = Requests.commandIdOf(request);
    CommandIds.Entry entry = id == 0 ? null : ids.find(named.database(), id);
    Object place = entry == null ? null : entry.placeOf(named.file());
    if (entry == null || place == null || place.equals(route.place())) {
      then.run();
    } else if (continues()) {
      String why =
          place.equals(CommandIds.LOST) ? "its database was opened anew" : named + " has moved";
      new Releases(exchange)
          .release(List.of(entry), any -> true, () -> exchange.fail(lostSequence(why)));
    } else {
      new Releases(exchange).release(List.of(entry), any -> true, then);
    }
  }

  private @Nullable Failure refusal() {
    Source source = exchange.source;
    if (ids.wasDropped(source.id, Requests.commandIdOf(request)) && continues()) {
      return lostSequence("it had to make room for others");
    }
    if (source.opening.restricted()
        && !Openings.admits(source.opening, named.file())
        && (!route.keeps(named) || exchange.dealings.isShared(source.id, source))) {
      return new Failure(
          BAD_FILE, Objection.VISTA, named + " is not among the files of the restricted OP");
    }
    if (request.letter(Acbx.COMMAND, 0) == 'S' && exchange.view.hasRulesFor(source.id)) {
      for (int file : Demands.coupledFiles(request)) {
        Route other = exchange.view.routeOf(new FileName(source.id, file));
        if (route.partitioned() != null
            || !other.keeps(new FileName(route.file().database(), file))) {
          return Objection.COUPLED_FILES.because(
              "the search on "
                  + named
                  + " names file "
                  + file
                  + ", which has not that number in database "
                  + route.file().database());
        }
      }
    }
    for (Translation rule : route.rules()) {
      if (rule.limit() > 0 && source.callsByRule.getOrDefault(rule, 0) >= rule.limit()) {
        return Objection.LIMIT_REACHED.because(
            "TRANSLATE " + rule.source() + " has LIMIT=" + rule.limit());
      }
    }
    return null;
  }

  private static Failure lostSequence(String why) {
    return new Failure(
        Response.BAD_COMMAND_ID, Objection.VISTA, "the command ID cannot go on, as " + why);
  }

  /** Whether the call would read on from where its command ID stands. */
  private boolean continues() {
    return switch (request.command()) {
      case L1, L4 -> request.option(2) == 'N';
      case L2, L5, L9, S8, S9 -> true;
      case L3, L6 -> !request.isBlank(Acbx.ADDITIONS_1, SEQUENCE_MARK);
      case S1, S2, S4 -> request.option(2) != 'I';
      default -> false;
    };
  }

  private void reach() {
    for (Translation rule : route.rules()) {
      exchange.view.count(rule);
      if (rule.limit() > 0) {
        exchange.source.callsByRule.merge(rule, 1, Integer::sum);
      }
    }
    exchange.dealings.translated |= !route.keeps(named);
    PartitionedFile partitioned = route.partitioned();
    if (partitioned != null) {
      exchange.visit.counts.add(Count.PARTITIONED);
      toPartitions(partitioned);
    } else {
      if (!route.keeps(named)) {
        exchange.visit.counts.add(Count.TRANSLATED);
      }
      // Reaching the target may take an OP, which ends its sequences.
      exchange.opener.reachOrFail(route.file().database(), () -> checkSequence(this::toFile));
    }
  }

  private void toFile() {
    int target = route.file().database();
    Naming naming = new Naming(ids, named.database(), target, request);
    Failure refusal = naming.refusal();
    if (refusal != null) {
      exchange.fail(refusal);
      return;
    }
    ReplyListener listener =
        notingWork(target, request.command(), outcome -> onReply(naming, outcome));
    if (route.keeps(named) && naming.isPlain(request)) {
      exchange.pass(listener);
    } else {
      exchange.send(target, translated(naming), listener);
    }
  }

  private void toPartitions(PartitionedFile file) {
    int database = route.file().database();
    Source source = exchange.source;
    if (source.introduced.add(database) && !ids.isShared(-database, source.id)) {
      Message open = exchange.opener.requestFor(source.opening, database);
      exchange.visit.partitions.opened(database, open);
      open.unwrap().release();
    }
    Naming naming = new Naming(ids, source.id, -database, request);
    Failure refusal = naming.refusal();
    if (refusal != null) {
      exchange.fail(refusal);
      return;
    }
    file.serve(
        new StandIn(
            exchange.call, database, translated(naming), outcome -> onReply(naming, outcome)),
        exchange.visit.partitions,
        this::toPartition);
  }

  private void toPartition(int target, Message own, ReplyListener listener) {
    if (exchange.call.isCancelled()) {
      exchange.call.send(target, own, listener);
      return;
    }
    exchange.opener.reach(
        target,
        unopened -> {
          CommandCode command = own.command();
          Naming naming = new Naming(ids, CommandIds.PARTITIONS, target, own);
          Failure refusal = unopened != null ? unopened : naming.refusal();
          if (refusal != null) {
            new StandIn(exchange.call, target, own, listener).fail(refusal);
            return;
          }
          naming.rename(own);
          exchange.send(
              target,
              own,
              notingWork(
                  target,
                  command,
                  outcome -> {
                    CommandIds.Entry entry = naming.restore(outcome.reply());
                    if (entry != null && command == CommandCode.RC) {
                      ids.release(entry, target);
                    }
                    listener.onReply(outcome);
                  }));
        });
  }

  private Message translated(Naming naming) {
    Message own = exchange.copyFor(route.file().database());
    own.set(Acbx.FILE_NUMBER, route.file().file());
    naming.rename(own);
    return own;
  }

  /** Notes a hold or change that was made, or may have been, so that ET and BT find it. */
  private ReplyListener notingWork(int target, CommandCode command, ReplyListener listener) {
    if (command.effect() != CommandCode.Effect.HOLDS
        && command.effect() != CommandCode.Effect.CHANGES) {
      return listener;
    }
    Runnable note =
        () ->
            exchange
                .dealings
                .share(exchange.source, target)
                .addWork(command.effect() == CommandCode.Effect.CHANGES);
    exchange.alsoWhenCancelled(note);
    return outcome -> {
      Message reply = outcome.reply();
      boolean mayHaveRun =
          switch (reply.response()) {
            case Response.OK -> command != CommandCode.S4 || reply.get(Acbx.ISN_QUANTITY) != 0;
            case Response.COMMUNICATION_FAILED, Response.TIMED_OUT -> true;
            default -> false;
          };
      if (mayHaveRun && !exchange.call.isCancelled()) {
        note.run();
      }
      listener.onReply(outcome);
    };
  }

  private void onReply(Naming naming, Call outcome) {
    if (exchange.endIfCancelled()) {
      return;
    }
    Message reply = outcome.reply();
    CommandIds.Entry entry = naming.restore(reply);
    if (entry != null) {
      observe(entry, reply.response());
    }
    if (!outcome.equals(exchange.call)) {
      reply.set(Acbx.DATABASE_ID, request.get(Acbx.DATABASE_ID));
      reply.set(Acbx.FILE_NUMBER, named.file());
      if (request.command() == CommandCode.S8) {
        reply.setBytes(Acbx.ADDITIONS_1, request.bytes(Acbx.ADDITIONS_1));
      } else if (request.command() == CommandCode.S9) {
        reply.setBytes(Acbx.ADDITIONS_4, request.bytes(Acbx.ADDITIONS_4));
      }
    }
    Failure failure = outcome.failure();
    if (failure != null && failure.response() == Response.BACKED_OUT) {
      exchange.backOut(failure);
    } else {
      exchange.answer(outcome);
    }
  }

  private void observe(CommandIds.Entry entry, int response) {
    boolean isList = request.letter(Acbx.COMMAND, 0) == 'S';
    boolean isSequence =
        switch (request.command()) {
          case L2, L3, L5, L6, L9 -> true;
          default -> false;
        };
    if (response == Response.OK && (isList || isSequence)) {
      ids.begin(entry, named.file(), route.place(), isList);
    } else if (response == Response.END_OF_DATA && isSequence) {
      ids.end(entry, named.file());
    }
  }
}
