package io.adamesh.afp.internal.session;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.adamesh.afp.internal.buffer.FileRules;
import io.adamesh.afp.internal.buffer.Outcome;
import io.adamesh.afp.internal.call.Answer;
import io.adamesh.afp.internal.call.Request;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** S1 and S2 whose command ID, if they have one, stands for nothing yet. */
final class Searches {
  private Searches() {}

  /** Whether the search buffer names a saved list, which only that session has. */
  static boolean namesList(Request search) {
    return criteriaHave(search, search.architecture().ebcdic() ? (byte) 0x4D : (byte) '(');
  }

  /** Whether it names a coupled file, whose changes the lease on this one does not tell of. */
  private static boolean namesFile(Request search) {
    return criteriaHave(search, search.architecture().ebcdic() ? (byte) 0x61 : (byte) '/');
  }

  private static boolean criteriaHave(Request search, byte wanted) {
    for (byte each : search.content('S')) {
      if (each == wanted) {
        return true;
      }
    }
    return false;
  }

  /**
   * Answers a new search.
   *
   * @param unused whether the database has nothing under the command ID that the search would
   *     replace
   */
  static CompletableFuture<Answer> begin(Turn turn, boolean unused) {
    Request search = turn.request;
    FileRules rules = turn.rules;
    if (rules == null || namesList(search) || namesFile(search)) {
      turn.exclude(Outcome.UNSUITABLE);
      return turn.pass();
    }
    Answer kept = unused ? Direct.find(turn, search) : null;
    if (kept == null) {
      return ask(turn);
    }
    if (!leavesList(search, kept)) {
      return completedFuture(kept);
    }
    if (kept.quantity() > rules.listLimit() || search.hasSecret()) {
      turn.exclude(search.hasSecret() ? Outcome.PROTECTED : Outcome.LONG_REPLY);
      return ask(turn);
    }
    return wholeList(turn, kept)
        .thenCompose(
            whole -> {
              int[] isns = whole.isns(search.architecture().byteOrder());
              boolean agree =
                  whole.isOk()
                      && isns.length == kept.quantity()
                      && whole.quantity() == kept.quantity()
                      && whole.isn() == kept.isn()
                      && turn.isUnchanged(kept.stamp());
              if (!agree || !OwnList.hasRoom(turn, isns.length)) {
                return ask(turn);
              }
              OwnList.start(turn, isns, delivered(kept));
              return completedFuture(kept);
            });
  }

  private static CompletableFuture<Answer> wholeList(Turn turn, Answer kept) {
    if (delivered(kept) == kept.quantity()) {
      return completedFuture(kept);
    }
    if (kept.quantity() == 1) {
      byte[] isn =
          ByteBuffer.allocate(Integer.BYTES)
              .order(turn.request.architecture().byteOrder())
              .putInt((int) kept.isn())
              .array();
      return completedFuture(kept.with(kept.isn(), 1, List.of(new Answer.Part('I', isn))));
    }
    return Direct.read(
        turn, turn.request.withCommandId(0).withOption(1, ' ').forIsns(kept.quantity()));
  }

  private static CompletableFuture<Answer> ask(Turn turn) {
    return turn.pass()
        .thenApply(
            answer -> {
              if (answer.isOk() && turn.request.control().commandId() != 0) {
                if (leavesList(turn.request, answer)) {
                  turn.visit.put(new DatabaseList(turn, answer, delivered(answer)));
                } else if (!turn.generatesId()) {
                  turn.visit.put(new SpentList(turn));
                }
              }
              return Direct.keep(turn, turn.request, answer);
            });
  }

  private static boolean leavesList(Request search, Answer answer) {
    return search.control().commandId() != 0
        && (search.option(1) == 'H' || delivered(answer) < answer.quantity());
  }

  private static int delivered(Answer answer) {
    return answer.content('I', 0).length / Integer.BYTES;
  }
}
