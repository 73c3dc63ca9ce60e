package io.adamesh.node.internal.core;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.call.Session;
import io.adamesh.api.targets.Conversation;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Takes a movable session's business to the node of a target, which may be this one. */
public interface Courier {
  /** Sends a claim once. The result is empty if that node is of a version that keeps no seats. */
  CompletableFuture<Optional<Claim.Answer>> claim(NodeInfo host, Claim claim);

  /** Tells a seat, once, that the reply to a call is going to the client. */
  CompletableFuture<?> confirm(NodeInfo host, SeatTicket ticket, long number);

  /**
   * Starts a conversation with a seat that has been claimed.
   *
   * @param onMoved is run before {@code onLost}, if another connection has claimed the seat
   */
  Seated open(NodeInfo host, Session session, SeatTicket ticket, Runnable onLost, Runnable onMoved);

  /** A conversation whose close leaves the work at the seat. */
  interface Seated extends Conversation {
    /** Makes the close back the work out after all. */
    void discard();
  }
}
