package io.adamesh.afp.internal.session;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.adamesh.afp.internal.call.Answer;
import io.adamesh.afp.internal.call.Request;
import io.adamesh.api.call.Acbx;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Reads the records of a list that Fastpath keeps. To read ahead, it has the database make the
 * search again under an ID of its own. That copy only supplies records by their ISNs, so it may
 * differ from the list without harm.
 */
final class ListReader {
  private static final int MOST_COPIES = 8;
  private static final int LEAST_LEFT = 4;

  private final Rows rows;
  private final Request search;

  /** How many of the search's hits come before the list. */
  private final int offset;

  private int copyId;
  private int copyPosition = -1;
  private int copies;

  ListReader(Rows rows, Request search, int offset) {
    this.rows = rows;
    this.search = search;
    this.offset = offset;
  }

  /** Reads the record at a position as the client's call would, or answers 113. */
  CompletableFuture<Answer> read(Turn turn, int[] isns, int position) {
    Request single = ByIsn.request(turn.request, Integer.toUnsignedLong(isns[position]));
    if (single.holds()) {
      return turn.send(single);
    }
    Answer ready = takeRow(turn, single, position);
    ready = ready == null ? Direct.find(turn, single) : ready;
    if (ready != null) {
      return completedFuture(rows.delivered(turn, ready));
    }
    // A client's own multifetch must not become a call for each record.
    boolean due =
        rows.isDue(turn, single)
            || (turn.request.isMultifetch() && single.isSimpleRead() && turn.rules != null);
    boolean copyable =
        position == copyPosition || (copies < MOST_COPIES && isns.length - position >= LEAST_LEFT);
    CompletableFuture<?> filled =
        due && copyable && rows.isEmpty() ? fetch(turn, single, position) : completedFuture(null);
    return filled
        .thenCompose(
            any -> {
              Answer row = takeRow(turn, single, position);
              return row != null ? completedFuture(row) : Direct.read(turn, single);
            })
        .thenApply(
            answer ->
                answer.response() == Responses.BAD_ISN ? answer : rows.delivered(turn, answer));
  }

  /** The command ID of the copy, if there is one. */
  List<Integer> ids() {
    return copyId == 0 ? List.of() : List.of(copyId);
  }

  private @Nullable Answer takeRow(Turn turn, Request single, int position) {
    long isn = single.get(Acbx.ISN);
    if (rows.usableFor(turn, single).stream().noneMatch(row -> row.isn() == isn)) {
      return null;
    }
    Answer row = rows.take();
    while (row.isn() != isn) {
      row = rows.take();
    }
    copyPosition = rows.isEmpty() ? position + 1 : -1;
    return row.content('R', 0).length <= single.size('R', 0)
        ? Direct.keep(turn, single, row)
        : null;
  }

  private CompletableFuture<?> fetch(Turn turn, Request single, int position) {
    CompletableFuture<Boolean> placed =
        position == copyPosition ? completedFuture(true) : copy(turn, position);
    copyPosition = -1;
    return placed.thenCompose(
        there ->
            there
                ? rows.fetch(turn, single.withCommandId(copyId).withOption(2, 'N'))
                : completedFuture(List.of()));
  }

  /** The ISNs that a search delivers are used up, which puts the copy at the position. */
  private CompletableFuture<Boolean> copy(Turn turn, int position) {
    List<Integer> old = ids();
    copies++;
    copyId = copyId == 0 ? turn.visit.invent() : copyId;
    return turn.release(old)
        .thenCompose(
            any ->
                turn.send(
                    search
                        .withCommandId(copyId)
                        .withOption(1, ' ')
                        .forIsns((long) offset + position)))
        .thenApply(Answer::isOk);
  }
}
