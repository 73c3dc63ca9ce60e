package io.adamesh.api.cache;

import io.adamesh.api.call.Filter;
import org.jspecify.annotations.Nullable;

/**
 * What a session has open at one target, for a filter that answers in its place. Use it on the
 * loop.
 */
public interface Standing {
  /**
   * What the last OP has set up. Null if that is unknown, or the client is yet to hear of a loss.
   */
  @Nullable Opening opening();

  /** Whether the target may have a sequence or list under a command ID. */
  boolean knows(int commandId);

  /**
   * Says that only a filter knows how a command ID goes on. If the filter leaves the chain, or the
   * target loses the session, the client gets 21 for it.
   */
  void borrow(int commandId, Filter keeper);

  /** Whether it is still borrowed: not given back, lost, or ended by OP or CL. */
  boolean isBorrowed(int commandId);

  void giveBack(int commandId);

  /** Gives up a borrowed command ID, so that the client gets 21 for it. */
  void lose(int commandId);

  /** Tells the target that the client is not idle. It is cheap to call often. */
  void keepAlive();

  /**
   * What an OP says that can change the replies to reads.
   *
   * @param items the first option and the record buffer
   */
  record Opening(String userId, String items) {
    /** That of a session which has sent no OP, or one that asks for nothing. */
    public static final Opening PLAIN = new Opening("", "");
  }
}
