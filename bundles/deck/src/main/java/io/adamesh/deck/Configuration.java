package io.adamesh.deck;

import io.adamesh.api.Registration;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The deck that a node runs by, as a service. RELOAD, SET, ALTER and DEFINE each make a whole new
 * deck, which takes effect only if it passes every check and no follower objects. One change is
 * made at a time, on the operator's thread. Only {@link #deck} may be used on a loop.
 */
public interface Configuration {
  /** The deck as it is now. */
  Deck deck();

  /**
   * Starts a part of the node with the deck as it is now, and hands it each later one. Closing the
   * result closes the follower, between two changes.
   */
  Registration follow(Function<Deck, Follower> starter);

  /**
   * Changes the deck.
   *
   * @throws CommandException with the causes, if nothing was changed
   */
  void change(UnaryOperator<Deck> edit);

  /** A part of the node that runs by the deck. */
  interface Follower extends Registration {
    /**
     * Does all that could fail, and nothing that a client would notice.
     *
     * @param reread whether this is a RELOAD, so that the files which the deck names count too
     * @throws CommandException to refuse the whole change
     */
    Prepared prepare(Deck next, boolean reread);

    /** Stops what it has started. */
    @Override
    default void close() {}
  }

  /**
   * A follower's share of a change. Either it is abandoned, or it is retired and then committed.
   */
  @FunctionalInterface
  interface Prepared {
    /** Gives up the ports and IDs that the new deck may hand to another follower. */
    default void retire() {}

    /** Puts the change into effect, after all followers have retired what they must. */
    void commit();

    /** What the change does beyond what the statements show, a sentence each, for the operator. */
    default List<String> changes() {
      return List.of();
    }

    /** What the operator should know of the follower's own files, although they are accepted. */
    default List<Finding> warnings() {
      return List.of();
    }

    /** Undoes the preparation, since another follower has refused. */
    default void abandon() {}
  }
}
