package io.adamesh.api.transactions;

import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Session;
import io.adamesh.api.targets.TargetInfo;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The node's knowledge of transactions. A method that takes a session runs on that session's loop.
 */
public interface Transactions {
  /** The prepared transactions of a database on any node. */
  ResourceManager resourceManager(int target);

  /** Whether a session may have a part of a transaction at another target. It makes no garbage. */
  boolean hasPartBeside(Session session, int target);

  /** Whether a session may have a part of a transaction anywhere. It makes no garbage. */
  default boolean hasAnyPart(Session session) {
    // No target has the ID 0.
    return hasPartBeside(session, 0);
  }

  /**
   * Each target where a session has a transaction, or an ET in doubt, or is yet to hear of a
   * back-out.
   */
  List<Part> partsOf(Session session);

  /**
   * The target with which a session is in conversation, even if the network no longer lists it.
   * Null if there is no conversation.
   */
  default @Nullable TargetInfo targetMet(Session session, int target) {
    return null;
  }

  /**
   * Backs a session out at a target, without a call of its client. Its next call there gets the
   * failure, whose response is 9.
   */
  void backOut(Session session, int target, Failure why);

  /**
   * The same at every target, and a running call gets the failure.
   *
   * @return false if it has no transaction, or is committing it, and nothing was done
   */
  boolean backOut(Session session, Failure why);

  /**
   * Says that the reply under way tells of a back-out at a target, in case the session moves before
   * it arrives.
   */
  void noteBackOut(Session session, int target);

  /**
   * A session's part at one target.
   *
   * @param open whether it has holds or changes
   * @param loss why these are gone, if the client is yet to be told
   */
  record Part(
      int target, boolean open, boolean changed, boolean commitInDoubt, @Nullable Failure loss) {
    /** Whether the next ET or BT has something to end here, or a loss to report. */
    public boolean awaitsEnd() {
      return open || loss != null;
    }
  }
}
