package io.adamesh.coordinator.internal.transactions;

import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Session;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a session's other databases still have to say of its last transaction. A client that knows
 * nothing of a manager ends each of them in turn, and each such ET must get the outcome of the
 * first. It is kept in types that outlast this bundle.
 */
final class Pending {
  private static final Session.Key<Object> KEY =
      new Session.Key<>("pending responses", Object.class);

  private Pending() {}

  /** Notes that a database has committed, with the command ID that its ET returned. */
  static void committed(Session session, int target, int commandId) {
    open(session).put(target, commandId);
  }

  static void failed(Session session, int target, Failure why) {
    open(session).put(target, why);
  }

  /**
   * Takes what an ET to a database is owed: a {@link Failure}, the command ID of a commit, or null.
   */
  static @Nullable Object take(Session session, int target) {
    Map<Integer, Object> all = in(session);
    return all == null ? null : all.remove(target);
  }

  static boolean hasFailed(Session session, int target) {
    Map<Integer, Object> all = in(session);
    return all != null && all.get(target) instanceof Failure;
  }

  /** Notes that the client has gone on to another transaction. */
  static void clear(Session session) {
    Map<Integer, Object> all = in(session);
    if (all != null) {
      all.clear();
    }
  }

  private static Map<Integer, Object> open(Session session) {
    Map<Integer, Object> all = in(session);
    if (all == null) {
      all = new HashMap<>();
      session.put(KEY, all);
    }
    return all;
  }

  @SuppressWarnings("unchecked") // Only this class stores it.
  private static @Nullable Map<Integer, Object> in(Session session) {
    return (Map<Integer, Object>) session.get(KEY);
  }
}
