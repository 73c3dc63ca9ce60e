package io.adamesh.afp.internal.session;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.adamesh.afp.internal.call.Answer;
import io.adamesh.afp.internal.call.Request;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Response;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** L2 and L5 on an embedded database, whose records lie in the order of their ISNs. */
final class EmbeddedOrder extends Sequence {
  private final IsnOrder order = new IsnOrder(rows);
  private long lastIsn;

  EmbeddedOrder(Turn turn, Answer first) {
    super(turn);
    lastIsn = rows.delivered(turn, first).isn();
    order.startAt(lastIsn + 1);
  }

  @Override
  boolean takes(CommandCode command) {
    return command == CommandCode.L2 || command == CommandCode.L5;
  }

  /**
   * Once it reads ahead, every read is one by ISN, and the database's position is never used again.
   */
  @Override
  CompletableFuture<Answer> serve(Turn turn) {
    Request request = turn.request;
    Request byIsn =
        request
            .with(Acbx.COMMAND, request.holds() ? "L4" : "L1")
            .withOption(2, 'I')
            .with(Acbx.ISN, lastIsn + 1);
    if (!borrowed && rows.isDue(turn, byIsn)) {
      turn.visit.borrow(this);
    }
    return order
        .read(turn, byIsn, () -> borrowed ? turn.send(byIsn) : turn.pass())
        .thenCompose(
            answer -> {
              if (answer.isOk()) {
                lastIsn = answer.lastIsn(request);
              } else if (answer.response() == Response.END_OF_DATA) {
                return turn.release(borrowed ? idsAtDatabase() : List.of())
                    .thenApply(
                        any -> {
                          turn.visit.drop(this);
                          return answer;
                        });
              }
              return completedFuture(answer);
            });
  }
}
