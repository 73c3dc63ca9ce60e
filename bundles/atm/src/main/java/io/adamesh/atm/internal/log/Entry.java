package io.adamesh.atm.internal.log;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;

/**
 * What the log says of one transaction. One of this manager's that it says nothing of is backed
 * out.
 *
 * @param others the changed databases that cannot prepare
 * @param note for the operator; if there is one, the entry outlasts the commit, as a suspect one
 * @param engineState what Narayana needs to finish the commit; empty unless COMMITTING
 */
public record Entry(
    String id,
    State state,
    String job,
    List<Integer> resourceManagers,
    List<Integer> others,
    Instant since,
    String note,
    String engineId,
    ByteBuffer engineState) {
  /** The log has these by name. */
  public enum State {
    /** A database that cannot prepare is being committed, or was with an unknown outcome. */
    DECIDING,
    COMMITTING,
    /** TMRESTART has left it to an operator. */
    PARKED,
    FORCED_COMMIT,
    FORCED_BACKOUT,
    /** It is over, and its outcome is or may be mixed. */
    MIXED
  }

  /** An entry with no note. */
  public static Entry of(
      String id,
      State state,
      String job,
      List<Integer> resourceManagers,
      List<Integer> others,
      Instant since) {
    return new Entry(
        id, state, job, resourceManagers, others, since, "", "", ByteBuffer.allocate(0));
  }

  public Entry in(State next) {
    return new Entry(
        id, next, job, resourceManagers, others, since, note, "", ByteBuffer.allocate(0));
  }

  public Entry committing(String byEngineId, byte[] byEngineState) {
    return new Entry(
        id,
        State.COMMITTING,
        job,
        resourceManagers,
        others,
        since,
        note,
        byEngineId,
        ByteBuffer.wrap(byEngineState));
  }

  public Entry noting(String more) {
    String all = note.contains(more) ? note : note.isEmpty() ? more : note + "; " + more;
    return new Entry(id, state, job, resourceManagers, others, since, all, engineId, engineState);
  }

  public boolean isInDoubt() {
    return state == State.DECIDING || state == State.COMMITTING;
  }
}
