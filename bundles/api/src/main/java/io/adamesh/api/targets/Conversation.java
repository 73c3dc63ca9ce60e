package io.adamesh.api.targets;

import io.adamesh.api.call.Call;

/**
 * One session's dealings with one target: its transaction, holds and command IDs. It outlasts CL.
 * The node calls it on the session's loop.
 */
public interface Conversation {
  /**
   * Runs a call and, at once or later, answers or fails it. No other is submitted until then. Fail
   * it with 148 only if it surely did not run.
   */
  void submit(Call call);

  /**
   * Whether a transaction may be open. DRAIN asks between calls, again and again, so that it does
   * not wait for one that the target has ended by itself. The answer may lag behind.
   */
  default boolean mayHaveWork() {
    return true;
  }

  /** Says that a cache has answered the client, which is therefore not idle. */
  default void keepAlive() {}

  /**
   * Ends the conversation: backs out its transaction and frees its holds. A call that is under way
   * stops waiting, and must still be answered.
   */
  void close();
}
