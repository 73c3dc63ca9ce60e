package io.adamesh.api.call;

import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/**
 * One Adabas call on its way to a target and back.
 *
 * <p>At any time one filter or target has the call. It hands it on exactly once, by {@link
 * #proceed}, {@link #answer} or {@link #fail}, also after the call was cancelled. It may do so from
 * any thread, and until then may read the call there. Afterwards it must not touch the call or its
 * messages: the node releases their frames and uses the object again.
 */
public interface Call {
  /** A mark on a reply: it passed a security check, so a cache may not give it to others. */
  int MARK_CHECKED = 1;

  /** A mark on a reply: it was converted, so its values may not convert back to what is stored. */
  int MARK_CONVERTED = 2;

  Session session();

  /** The target that the call is for. The control block keeps the ID that the client wrote. */
  int target();

  Message request();

  /** The reply, once the call is on its way back. It has the same buffers as the request. */
  Message reply();

  /** Why the network made the reply, or null if a target did. */
  @Nullable Failure failure();

  /** The marks on the reply, which travel back with it. */
  int marks();

  /** Adds marks to the reply. */
  void mark(int marks);

  /** How many changes the target's node had seen when the call came. The node sets it. */
  long fileVersion();

  void setFileVersion(long version);

  /** Whether a filter of the stage TRANSLATION sent it, so that its target is not yet checked. */
  default boolean isTranslated() {
    return false;
  }

  /** Whether the caller has timed out or gone, so that nobody will see the reply. */
  boolean isCancelled();

  /**
   * Reserves room in the heap for a few copies of the request, until the call ends. A filter that
   * takes large requests apart asks first. Use it on the session's loop.
   *
   * @return null, or why there is no room
   */
  default @Nullable Failure reserveCopies() {
    return null;
  }

  /** Passes the call to the next filter in the direction in which it is going. */
  void proceed();

  /**
   * Sets or replaces the reply, and sends the call back.
   *
   * @param frame as from {@link ReplyBuilder}; the call now owns it
   */
  void answer(ByteBuf frame);

  /** Answers with an error of the network's, which is counted and logged with its cause. */
  void fail(Failure failure);

  /**
   * Sends a call of the filter's own down the rest of the chain, in the same session. Several may
   * be under way; those for one target run in turn. Use it on the session's loop.
   *
   * @param request the new call now owns its frame. Its architecture may differ from the client's
   * @param listener gets the reply, also if the session ends first
   */
  void send(int target, Message request, ReplyListener listener);
}
