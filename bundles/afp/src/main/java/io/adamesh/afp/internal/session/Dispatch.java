package io.adamesh.afp.internal.session;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import io.adamesh.afp.internal.buffer.Outcome;
import io.adamesh.afp.internal.call.Answer;
import io.adamesh.afp.internal.call.Request;
import io.adamesh.api.cache.Lease;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Response;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds out what a call means for the session's command IDs, and who answers it. */
final class Dispatch {
  private Dispatch() {}

  /**
   * Answers a read, a search or RC.
   *
   * @param keepsIds false for a session that may move, whose command IDs must stay the database's
   */
  static CompletableFuture<Answer> serve(Turn turn, boolean keepsIds) {
    Request request = turn.request;
    CommandCode command = request.command();
    int id = request.control().commandId();
    if (command == CommandCode.RC) {
      return release(turn, id);
    }
    boolean byIsn = command == CommandCode.L1 || command == CommandCode.L4;
    if (byIsn && request.option(2) != 'N') {
      return readByIsn(turn);
    }
    if (id != 0 && !keepsIds) {
      turn.exclude(Outcome.SESSION);
      return turn.pass();
    }
    Sequence sequence = turn.visit.find(id);
    if (sequence instanceof SpentList && !byIsn) {
      return begin(turn, sequence);
    }
    if (sequence == null || beginsAnew(request, sequence, id)) {
      boolean dropped =
          sequence == null
              && Visit.isInvented(id)
              && command == CommandCode.L9
              && !turn.visit.standing.knows(id);
      return dropped
          ? completedFuture(Responses.lost("Fastpath has dropped this command ID"))
          : begin(turn, sequence);
    }
    if (sequence.takes(command) && sequence.file.equals(turn.file)) {
      return sequence.serve(turn);
    }
    if (!sequence.borrowed) {
      turn.visit.drop(sequence);
      return begin(turn, null);
    }
    return completedFuture(
        !sequence.takes(command)
            ? Responses.OF_OTHER_COMMAND
            : sequence.isList() ? Responses.LIST_OF_OTHER_FILE : Responses.SEQUENCE_OF_OTHER_FILE);
  }

  private static boolean beginsAnew(Request request, Sequence old, int id) {
    return switch (request.command()) {
      case L3, L6 -> old.takes(CommandCode.L3) && Pass.begins(request);
      case S1, S2, S4, S8, S9 ->
          old.isList() && (request.option(2) == 'I' || ListInputs.idsIn(request).contains(id));
      default -> false;
    };
  }

  /** A call that fails leaves its command ID as it was. */
  private static CompletableFuture<Answer> begin(Turn turn, @Nullable Sequence old) {
    return makeRoom(turn)
        .thenCompose(any -> beginOver(turn, old))
        .thenCompose(
            answer -> {
              boolean ends = answer.isOk() || answer.response() == Response.END_OF_DATA;
              if (old == null || !ends) {
                return completedFuture(answer);
              }
              boolean stillSpent = old instanceof SpentList && !turn.hasAsked();
              if (!stillSpent) {
                turn.visit.drop(old);
              }
              return turn.release(old instanceof OwnList ? old.idsAtDatabase() : List.of())
                  .thenApply(any -> answer);
            });
  }

  private static CompletableFuture<Answer> beginOver(Turn turn, @Nullable Sequence old) {
    Request request = turn.request;
    List<Sequence> inputs =
        request.command().name().startsWith("S") ? ListInputs.of(turn) : List.of();
    if (!inputs.isEmpty()) {
      turn.exclude(Outcome.UNSUITABLE);
      return ListInputs.run(turn, inputs);
    }
    int id = request.control().commandId();
    boolean unused =
        id == 0
            || id == Turn.GENERATE
            || old instanceof SpentList
            || old instanceof OwnList
            || (old == null && !turn.visit.standing.knows(id));
    boolean room = id == 0 || old != null || !turn.visit.isFull();
    if (turn.rules == null || !room || request.isMultifetch() || request.holds()) {
      turn.exclude(Outcome.SESSION);
      return turn.pass();
    }
    return switch (request.command()) {
      case S1, S2 ->
          unused || request.option(2) == 'I' ? Searches.begin(turn, unused) : unknown(turn);
      case L3 ->
          id != 0 && (Pass.begins(request) || turn.generatesId())
              ? Pass.begin(turn, unused || old != null)
              : unknown(turn);
      case L9 -> id != 0 && unused ? Pass.begin(turn, /* unused= */ true) : unknown(turn);
      case L2 -> turn.pass().thenApply(answer -> followPhysical(turn, answer));
      default -> unknown(turn);
    };
  }

  private static CompletableFuture<Answer> unknown(Turn turn) {
    turn.exclude(Outcome.SESSION);
    return turn.pass();
  }

  /** Until the lease has told what kind of database it is, each L2 counts as a first. */
  private static Answer followPhysical(Turn turn, Answer answer) {
    Lease lease = turn.file.lease();
    if (answer.isOk() && lease.isKnown() && turn.mayReadAhead() && turn.mayKeep(answer)) {
      if (lease.seesAllChanges()) {
        turn.visit.put(new EmbeddedOrder(turn, answer));
      } else if (answer.stamp().isConverted()) {
        // A batch that cannot be converted is lost, with the ISNs in it.
        turn.exclude(Outcome.NO_POSITION);
      } else {
        turn.visit.put(new StoredOrder(turn, answer));
      }
    }
    return answer;
  }

  private static CompletableFuture<Answer> readByIsn(Turn turn) {
    Request request = turn.request;
    if (turn.rules == null || request.isMultifetch()) {
      return turn.pass();
    }
    Answer kept = Direct.find(turn, request);
    if (kept != null) {
      return completedFuture(kept);
    }
    boolean ascends = request.option(2) == ' ' || request.option(2) == 'I';
    return (ascends && turn.mayReadAhead()
            ? turn.visit.byIsn(turn.file).read(turn, request, turn::pass)
            : turn.pass())
        .thenApply(answer -> Direct.keep(turn, request, answer));
  }

  private static CompletableFuture<Answer> release(Turn turn, int id) {
    Predicate<Sequence> freed =
        each -> (id == 0 || each.id == id) && turn.request.control().releases(each.isList());
    Sequence named = turn.visit.find(id);
    if (named instanceof OwnList && freed.test(named) && !turn.visit.standing.knows(id)) {
      turn.visit.drop(named);
      return turn.release(named.idsAtDatabase()).thenApply(any -> Responses.DONE);
    }
    return turn.pass()
        .thenCompose(
            answer -> {
              boolean hasCopy = answer.isOk() && named instanceof OwnList && freed.test(named);
              turn.visit.dropAll(each -> answer.isOk() && freed.test(each));
              return turn.release(hasCopy ? requireNonNull(named).idsAtDatabase() : List.of())
                  .thenApply(any -> answer);
            });
  }

  private static CompletableFuture<?> makeRoom(Turn turn) {
    Sequence oldest = turn.visit.surplus();
    if (oldest == null) {
      return completedFuture(null);
    }
    boolean ours = oldest.borrowed;
    return turn.release(ours ? oldest.idsAtDatabase() : List.of())
        .thenRun(() -> turn.visit.lose(oldest));
  }
}
