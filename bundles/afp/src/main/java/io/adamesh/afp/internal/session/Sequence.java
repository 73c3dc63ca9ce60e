package io.adamesh.afp.internal.session;

import io.adamesh.afp.internal.buffer.WatchedFile;
import io.adamesh.afp.internal.call.Answer;
import io.adamesh.api.call.CommandCode;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** What a command ID stands for, as far as Fastpath follows it. */
abstract class Sequence {
  final int id;
  final WatchedFile file;
  final Rows rows;

  /** Whether the client asked for its ID to be made, and so may never release it. */
  final boolean generated;

  /** Whether the database's position may differ from the client's. */
  boolean borrowed;

  Sequence(Turn turn) {
    id = turn.commandId();
    file = turn.file;
    rows = new Rows(turn.visit.client);
    generated = turn.generatesId();
  }

  /** The successor of a sequence, under its ID. */
  Sequence(Turn turn, Sequence before) {
    id = before.id;
    file = before.file;
    rows = new Rows(turn.visit.client);
    generated = before.generated;
  }

  /** Whether a command reads on in a sequence of this kind. */
  abstract boolean takes(CommandCode command);

  /** Answers such a call, on the sequence's own file. */
  abstract CompletableFuture<Answer> serve(Turn turn);

  /** Whether RC frees it with option I, and not with S. */
  boolean isList() {
    return false;
  }

  /** The command IDs under which the database may have something for it. */
  List<Integer> idsAtDatabase() {
    return List.of(id);
  }

  void free() {
    rows.clear();
  }
}
