package io.adamesh.afp.internal.session;

import io.adamesh.afp.internal.call.Answer;
import io.adamesh.afp.internal.call.Request;
import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Response;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A saved list that the database keeps. If the client reads on in it, Fastpath takes it over. */
final class DatabaseList extends Sequence {
  /** Taking a list over costs a few calls, which a short one does not repay. */
  private static final int LEAST_LEFT = 16;

  private static final int MOST_AT_REAL_SERVER = 15_000;

  private final Request search;
  private final long size;
  private long left;
  private long lastIsn;

  DatabaseList(Turn turn, Answer found, int delivered) {
    super(turn);
    search = turn.request.withCommandId(id);
    size = found.quantity();
    left = size - delivered;
  }

  @Override
  boolean takes(CommandCode command) {
    return command == CommandCode.L1 || command == CommandCode.L4;
  }

  @Override
  boolean isList() {
    return true;
  }

  @Override
  CompletableFuture<Answer> serve(Turn turn) {
    boolean worthIt =
        left >= LEAST_LEFT
            && rows.isDue(turn, turn.request)
            && !search.hasSecret()
            && (size <= MOST_AT_REAL_SERVER || turn.file.lease().seesAllChanges())
            && OwnList.hasRoom(turn, size);
    return worthIt ? takeOver(turn) : readOne(turn);
  }

  private CompletableFuture<Answer> readOne(Turn turn) {
    return turn.pass()
        .thenApply(
            answer -> {
              if (answer.response() == Response.END_OF_DATA && !isWhole() && !generated) {
                turn.visit.put(new SpentList(turn, this));
              } else if (answer.response() == Response.END_OF_DATA
                  || turn.request.isMultifetch()
                  || (!answer.isOk() && answer.stamp().isConverted())) {
                turn.visit.drop(this);
              } else if (answer.isOk()) {
                lastIsn = answer.isn();
                left--;
              }
              return rows.delivered(turn, answer);
            });
  }

  /** Without criteria, the search can only deliver what is saved, and fails if nothing is. */
  private CompletableFuture<Answer> takeOver(Turn turn) {
    Request rest =
        search
            .without("SV")
            .withOption(2, search.option(2) == 'I' ? ' ' : search.option(2))
            .with(Acbx.ISN_LOWER_LIMIT, 0);
    turn.visit.borrow(this);
    return turn.send(rest.forIsns(size))
        .thenCompose(
            answer -> {
              if (!answer.isOk()) {
                left = 0;
                return readOne(turn);
              }
              int[] isns = answer.isns(search.architecture().byteOrder());
              int next = isWhole() ? OwnList.positionOf(isns, lastIsn) + 1 : 0;
              OwnList list =
                  OwnList.takeOver(turn, this, search, isns, next, (int) size - isns.length);
              list.rows.continueFrom(rows);
              return turn.release(isWhole() ? List.of(id) : List.of())
                  .thenCompose(any -> list.serve(turn));
            });
  }

  private boolean isWhole() {
    return search.option(1) == 'H';
  }
}
