package io.adamesh.afp.internal.session;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.concurrent.CompletableFuture.completedFuture;

import io.adamesh.afp.internal.call.Answer;
import io.adamesh.afp.internal.call.Request;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Commands that use saved lists which only Fastpath has: S8, S9, and searches that name one. */
final class ListInputs {
  private ListInputs() {}

  /** The command IDs that S8 or S9 takes its lists from. */
  static List<Integer> idsIn(Request request) {
    boolean combines = request.command() == CommandCode.S8;
    if (!combines && request.command() != CommandCode.S9) {
      return List.of();
    }
    ByteBuffer ids =
        ByteBuffer.wrap(request.control().bytes(combines ? Acbx.ADDITIONS_1 : Acbx.ADDITIONS_4))
            .order(request.architecture().byteOrder());
    return combines ? List.of(ids.getInt(), ids.getInt()) : List.of(ids.getInt());
  }

  /** The sequences that a call takes as input. */
  static List<Sequence> of(Turn turn) {
    Request request = turn.request;
    List<Integer> ids = idsIn(request);
    if (ids.isEmpty() && !Searches.namesList(request)) {
      return List.of();
    }
    String criteria = new String(request.content('S'), ISO_8859_1);
    return turn.visit.sequences().stream()
        .filter(
            each ->
                (each.isList() || each.borrowed)
                    && (ids.contains(each.id) || criteria.contains(nameOf(each.id, request))))
        .toList();
  }

  /** Has the database run the call with the lists, and then forget them. */
  static CompletableFuture<Answer> run(Turn turn, List<Sequence> inputs) {
    if (!inputs.stream().allMatch(Sequence::isList)) {
      return completedFuture(Responses.OF_OTHER_COMMAND);
    }
    List<OwnList> lent = new ArrayList<>();
    CompletableFuture<Answer> ready = completedFuture(Responses.DONE);
    for (Sequence input : inputs) {
      if (input instanceof OwnList list) {
        lent.add(list);
        ready =
            ready.thenCompose(before -> before.isOk() ? list.lend(turn) : completedFuture(before));
      } else if (!(input instanceof SpentList)) {
        turn.visit.drop(input);
      }
    }
    return ready
        .thenCompose(before -> before.isOk() ? turn.pass() : completedFuture(before))
        .thenCompose(answer -> settle(turn, lent, answer).thenApply(any -> answer))
        .whenComplete(
            (answer, fault) -> {
              if (fault != null) {
                // The database may still have them, and would take them for the client's.
                lent.forEach(turn.visit::lose);
              }
            });
  }

  private static CompletableFuture<?> settle(Turn turn, List<OwnList> lent, Answer answer) {
    List<Integer> ids = new ArrayList<>();
    boolean usesUp = answer.isOk() && !idsIn(turn.request).isEmpty();
    for (OwnList list : lent) {
      boolean replaced = answer.isOk() && list.id == turn.request.control().commandId();
      if (replaced || (usesUp && !list.isWhole())) {
        turn.visit.drop(list);
        ids.addAll(list.idsAtDatabase());
      }
      if (!replaced) {
        ids.add(list.id);
      }
    }
    return turn.release(ids);
  }

  private static String nameOf(int id, Request request) {
    return new String(
        ByteBuffer.allocate(Integer.BYTES)
            .order(request.architecture().byteOrder())
            .putInt(id)
            .array(),
        ISO_8859_1);
  }
}
