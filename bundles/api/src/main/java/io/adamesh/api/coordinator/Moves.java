package io.adamesh.api.coordinator;

import io.adamesh.api.Registration;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.Session;
import io.adamesh.api.operator.Attribute;
import java.time.Duration;
import java.util.List;

/**
 * The node's part in sessions that move. A filter of the stage CLUSTER hands it their calls, on the
 * session's loop. Such a session outlives its connection: each target's node keeps its part for
 * whoever claims it next.
 */
public interface Moves {
  /**
   * Says where notes on sessions are kept, until the result is closed. Without one, their calls are
   * refused.
   */
  Registration useDirectory(SessionDirectory directory);

  /** Whether a session has been made movable. */
  boolean isMovable(Session session);

  /**
   * Whether a session can no longer be made movable: it was pinned, or has called a target as it
   * is.
   */
  boolean isPinned(Session session);

  /**
   * Settles that a session which is not movable never will be, and asks each filter again whether
   * it serves it.
   */
  void pin(Session session);

  /**
   * Takes a call of a session that is not pinned, and hands it on once the session is this
   * connection's.
   *
   * @param key of at most 2000 characters. Whoever comes with the same key gets the session. If it
   *     changes, the work under the old one is backed out
   * @param idleLimit how long the session may be unclaimed; zero for the node's longest
   */
  void admit(Call call, String key, Duration idleLimit);

  /** Takes a call with its reply, and hands it on once a move would no longer find it in doubt. */
  void release(Call call);

  /** What has become of the sessions at this node's targets. */
  List<Attribute> statistics();
}
