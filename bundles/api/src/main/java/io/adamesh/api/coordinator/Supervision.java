package io.adamesh.api.coordinator;

import io.adamesh.api.NodeInfo;
import io.adamesh.api.Registration;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Session;
import io.adamesh.api.targets.TargetInfo;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the node lets the coordinator do with its clients' sessions. A method that takes a session
 * runs on that session's loop.
 */
public interface Supervision {
  /**
   * Says which sessions get response 101 while no filter of the stage COORDINATOR serves them. It
   * outlives the caller, so its class should not be of the caller's bundle.
   *
   * @param need null if none do
   */
  void require(@Nullable Predicate<Session> need);

  /** Keeps the node from working that need out for itself, until the result is closed. */
  Registration takeOver();

  /** Puts a question to each session of this node's clients, on its loop. Nulls are left out. */
  <T> CompletableFuture<List<T>> visit(Function<Session, @Nullable T> question);

  /** What a session has under way. */
  Work workOf(Session session);

  /** What the client takes to be open at each target, if it has called it or has moved here. */
  List<Open> openAtTargets(Session session);

  /**
   * What a session has open at one target. A loss that it has not been told of counts as open.
   *
   * @param settings whether an OP has set something up
   * @param sequences the command IDs that it may read on under
   */
  record Open(int target, boolean transaction, boolean settings, List<Integer> sequences) {}

  /**
   * Backs out a session's work and frees it at each target. As after any loss, the client is told
   * with its next call to a target where it lost something.
   */
  void free(Session session, String cause);

  /** Gives up on the call that a session has under way, and answers it at once. */
  void cancel(Session session, Failure why);

  /** Says that the client is being told of its losses at a target, so the node need not. */
  void forgetLoss(Session session, int target);

  /** Stops REPLYTIM for the session's call, or starts it anew. */
  void setTimed(Session session, boolean timed);

  /** The targets that can be reached, each with the node that has it. */
  Map<TargetInfo, NodeInfo> targets();

  /**
   * What a session has under way.
   *
   * @param calls since it began
   * @param running its call, in words; empty if there is none
   * @param targets those where it is open
   * @param moved whether another connection has taken it over
   */
  record Work(
      long calls, String running, List<Integer> targets, boolean inTransaction, boolean moved) {}
}
