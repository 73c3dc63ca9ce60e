package io.adamesh.afp.internal.session;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.adamesh.afp.internal.call.Answer;
import io.adamesh.api.call.CommandCode;
import java.util.concurrent.CompletableFuture;

/** A command ID that the database has seen in a search, and is known to keep nothing under. */
final class SpentList extends Sequence {
  SpentList(Turn turn) {
    super(turn);
  }

  SpentList(Turn turn, Sequence before) {
    super(turn, before);
  }

  @Override
  boolean takes(CommandCode command) {
    return command == CommandCode.L1 || command == CommandCode.L4;
  }

  @Override
  CompletableFuture<Answer> serve(Turn turn) {
    return turn.request.isSimpleRead() && turn.rules != null
        ? completedFuture(Responses.END)
        : turn.pass();
  }

  @Override
  boolean isList() {
    return true;
  }
}
