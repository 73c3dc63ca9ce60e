package io.adamesh.api.driver;

import io.adamesh.api.call.Failure;
import io.adamesh.api.call.MessageCheck;
import io.adamesh.api.call.Session;
import io.netty.buffer.ByteBuf;

/** The driver's end of a session. Use it on the session's loop. */
public interface ClientSession extends Session {
  /**
   * Starts a call. Exactly one reply follows, perhaps before this returns, unless the session is
   * closed first. The next call may start only after it.
   *
   * @param frame a request that has passed {@link MessageCheck}; the session now owns it
   */
  void submit(int target, ByteBuf frame, int bufferCount);

  /** Counts and logs a call that the driver had to answer itself. */
  void report(int target, Failure failure);

  /** Whether a target of this ID is known, on any node. */
  boolean knowsTarget(int target);

  /** Ends the session: cancels its call, backs out its work and frees its holds. */
  void close();
}
