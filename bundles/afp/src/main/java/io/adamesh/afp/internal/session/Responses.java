package io.adamesh.afp.internal.session;

import io.adamesh.afp.internal.call.Answer;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.Response;
import java.util.Set;

/** The database's own responses that Fastpath acts on, or gives in its place. */
final class Responses {
  static final int BAD_ISN = 113;

  static final Answer DONE = Answer.of(Response.OK, 0);
  static final Answer END = Answer.of(Response.END_OF_DATA, 0);
  static final Answer SEQUENCE_OF_OTHER_FILE = Answer.of(18, 0);
  static final Answer OF_OTHER_COMMAND = Answer.of(Response.BAD_COMMAND_ID, 3);
  static final Answer LIST_OF_OTHER_FILE = Answer.of(Response.BAD_COMMAND_ID, 7);
  static final Answer BAD_LOWER_LIMIT = Answer.of(25, 0);
  static final Answer NO_ROOM_FOR_ENTRY = Answer.of(53, 2);

  /** The subcodes of 9 after which a database has none of the user's command IDs. */
  private static final Set<Integer> USER_ENDED = Set.of(3, 79, 9103);

  private Responses() {}

  static boolean endsUser(int response, int subcode) {
    return response == Response.BACKED_OUT && USER_ENDED.contains(subcode);
  }

  /** Whether a client is told that it may have to begin again. */
  static boolean losesSession(int response, int subcode) {
    return response == Response.UNREACHABLE
        || response == Response.COMMUNICATION_FAILED
        || Problem.TRANSACTION_LOST.is(response, subcode);
  }

  static Answer lost(String cause) {
    return Answer.of(Problem.SEQUENCE_LOST.because(cause));
  }
}
