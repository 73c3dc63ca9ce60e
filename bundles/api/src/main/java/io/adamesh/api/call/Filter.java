package io.adamesh.api.call;

/**
 * A step in the chain that each call passes, and its reply in reverse. All methods run on the
 * session's loop. If one throws, the call fails and the session's work is backed out.
 */
public interface Filter {
  /**
   * Where in the chain the filter stands. Filters of one stage keep the order they were added in.
   */
  Stage stage();

  /** What operators read for the filter in EXPLAIN, such as its product's name. */
  default String title() {
    return getClass().getName();
  }

  /**
   * Whether the filter has work to do for a session; if not, it costs that session nothing. It is
   * asked again whenever a filter is added or removed.
   */
  default boolean serves(Session session) {
    return true;
  }

  /**
   * Tells EXPLAIN what the filter would do with a call. It runs on any loop, and changes nothing.
   *
   * @param file 0 if the operator named none
   */
  default Forecast explain(int target, int file) {
    return Forecast.takes("sees the call, and does not say what it would do");
  }

  /** Takes a call on its way to the target. See {@link Call} for how to hand it on. */
  void onCall(Call call);

  /** Takes a call that this filter passed on, now with its reply. */
  default void onReply(Call call) {
    call.proceed();
  }

  /** Says that a call which this filter is holding was cancelled. It should now answer it. */
  default void onCancel(Call call) {}

  /**
   * Says that the coordinator has backed a session out and freed it at each target. The session
   * goes on. Every filter is told, whether it serves the session or not.
   */
  default void onBackOut(Session session) {}

  /** Says that the client is being told of such a back-out, in a call to this target. */
  default void onBackOutTold(Session session, int target) {}

  /** Says that a session which this filter served has ended. The node backs out its work. */
  default void onSessionEnd(Session session) {}
}
