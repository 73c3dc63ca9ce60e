package io.adamesh.api.driver;

import io.adamesh.api.call.Caller;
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

  /**
   * Gives up on the running call, if any: backs out its transaction and replies at once. An ET that
   * is under way is reported as in doubt instead.
   */
  void cancel(Failure failure);

  /** Says that the client now belongs to another link, or that its link's SAF has changed. */
  void setCaller(Caller moved);

  /**
   * Keeps back calls that are submitted from now on, or lets them go. Their time runs meanwhile, so
   * a call that is kept for REPLYTIM gets 224.
   */
  void setSuspended(boolean suspended);

  /** Ends the session: cancels its call, backs out its work and frees its holds. */
  void close();
}
