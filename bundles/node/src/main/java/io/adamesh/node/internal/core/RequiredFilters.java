package io.adamesh.node.internal.core;

import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.Session;
import io.adamesh.api.call.Stage;
import org.jspecify.annotations.Nullable;

/**
 * The filters that a call must not pass without. The node refuses such a call while the filter's
 * bundle is stopped or being updated. Each method returns why, or null.
 */
final class RequiredFilters {
  private RequiredFilters() {}

  /** For a call that is about to enter a session's chain. */
  static @Nullable Failure missingAtStart(NodeSession session, Chain chain) {
    if (session.caller().secured()
        && !chain.has(session.isAtEntry() ? Stage.CLIENT_SECURITY : Stage.PEER_SECURITY)) {
      return unchecked(session, "is running");
    }
    if (!session.isAtEntry()) {
      return null;
    }
    if (!chain.has(Stage.TRANSLATION) && session.get(Session.Key.TRANSLATED) != null) {
      return Problem.NO_PRODUCT.because(
          "the session has a transaction or sequence through Vista, which is not running");
    }
    return !chain.has(Stage.COORDINATOR) && session.node.supervision().isNeededBy(session)
        ? Problem.NO_COORDINATOR.because(
            "COR003S the session needs the coordinator, and its daemon is not running")
        : null;
  }

  /** For a call that a translation has made. */
  static @Nullable Failure missingAfterTranslation(NodeSession session, Chain chain) {
    return session.caller().secured() && !chain.has(Stage.TRANSLATED_SECURITY)
        ? unchecked(session, "checks translated calls")
        : null;
  }

  /**
   * For a call that is about to reach a target of this node.
   *
   * @param declaredEncoding where the session has the encoding that its OP named for that target
   */
  static @Nullable Failure missingAtTarget(
      ChainCall call, Destination to, Session.Key<String> declaredEncoding) {
    if (to.info().secured() && !call.passed(Stage.TARGET_SECURITY)) {
      return Problem.CHECK_IMPOSSIBLE.because(
          "target " + call.target() + " has SAF=Y, and no security filter is running");
    }
    Architecture own = call.passed(Stage.CONVERSION) ? null : to.target().architecture();
    return own != null
            && (!call.request().architecture().suits(own)
                || call.session().get(declaredEncoding) != null)
        ? Problem.CONVERSION_IMPOSSIBLE.because(
            "the client's encoding or byte order is not that of target "
                + call.target()
                + ", and UES is not running")
        : null;
  }

  private static Failure unchecked(Session session, String lack) {
    return Problem.CHECK_IMPOSSIBLE.because(
        "link " + session.caller().link() + " has SAF on, and no security filter " + lack);
  }
}
