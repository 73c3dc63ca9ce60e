package io.adamesh.afp.internal.session;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.adamesh.afp.internal.call.Answer;
import io.adamesh.afp.internal.call.Request;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Response;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * L2 and L5 on a real server, whose order only it knows. Records that were read ahead and are out
 * of date are read again by ISN, until the client has come to where the server is.
 */
final class StoredOrder extends Sequence {
  private final Deque<Long> unread = new ArrayDeque<>(0);

  StoredOrder(Turn turn, Answer first) {
    super(turn);
    rows.delivered(turn, first);
  }

  @Override
  boolean takes(CommandCode command) {
    return command == CommandCode.L2 || command == CommandCode.L5;
  }

  @Override
  CompletableFuture<Answer> serve(Turn turn) {
    if (!unread.isEmpty()) {
      return catchUp(turn);
    }
    if (!rows.isDue(turn, turn.request)) {
      return turn.pass().thenApply(answer -> settle(turn, answer));
    }
    turn.visit.borrow(this);
    return rows.fetch(turn, turn.request)
        .thenCompose(
            entries -> {
              Answer first = entries.get(0);
              if (first.response() == Response.END_OF_DATA) {
                return completedFuture(settle(turn, first));
              }
              if (!rows.isEmpty()) {
                entries.forEach(each -> unread.add(each.isn()));
              }
              return serve(turn);
            });
  }

  private CompletableFuture<Answer> catchUp(Turn turn) {
    Request request = turn.request;
    if (!rows.usableFor(turn, request).isEmpty()) {
      unread.removeFirst();
      return completedFuture(rows.delivered(turn, rows.take()));
    }
    return turn.send(ByIsn.request(request, unread.getFirst()))
        .thenCompose(
            answer -> {
              if (answer.response() == Responses.BAD_ISN) {
                unread.removeFirst();
                return serve(turn);
              }
              if (!answer.isOk()) {
                return completedFuture(answer);
              }
              unread.removeFirst();
              rows.delivered(turn, answer);
              return completedFuture(
                  request.isMultifetch() ? ByIsn.batchOf(request, List.of(answer)) : answer);
            });
  }

  private Answer settle(Turn turn, Answer answer) {
    if (answer.response() == Response.END_OF_DATA) {
      turn.visit.drop(this);
    }
    return rows.delivered(turn, answer);
  }
}
