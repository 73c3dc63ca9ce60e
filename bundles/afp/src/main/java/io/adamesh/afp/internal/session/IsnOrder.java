package io.adamesh.afp.internal.session;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.adamesh.afp.internal.call.Answer;
import io.adamesh.afp.internal.call.Request;
import io.adamesh.api.call.Acbx;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/**
 * Reads ahead in the order of ISNs, with L1 and option I. That leaves no position at the database.
 */
final class IsnOrder {
  final Rows rows;

  /** No record lies between this ISN and the first row. */
  private long next;

  IsnOrder(Rows rows) {
    this.rows = rows;
  }

  void startAt(long isn) {
    next = isn;
  }

  /**
   * Answers an L1 for an ISN, or with option I for the first from there.
   *
   * @param otherwise reads the record by itself
   */
  CompletableFuture<Answer> read(
      Turn turn, Request single, Supplier<CompletableFuture<Answer>> otherwise) {
    long isn = single.get(Acbx.ISN);
    if (isn != next) {
      rows.interrupt();
    }
    next = isn;
    CompletableFuture<?> filled =
        rows.usableFor(turn, single).isEmpty() && rows.isDue(turn, single)
            ? rows.fetch(turn, single.withCommandId(0).withOption(2, 'I'))
            : completedFuture(null);
    return filled
        .thenCompose(
            any -> {
              Answer first = rows.usableFor(turn, single).peekFirst();
              return first != null && (first.isn() == isn || single.option(2) == 'I')
                  ? completedFuture(rows.take())
                  : otherwise.get();
            })
        .thenApply(
            answer -> {
              if (answer.isOk()) {
                next = answer.isn() + 1;
                return rows.delivered(turn, answer);
              }
              // A program that counts its way through a file goes on past the gaps.
              next = answer.response() == Responses.BAD_ISN ? isn + 1 : isn;
              return answer;
            });
  }
}
