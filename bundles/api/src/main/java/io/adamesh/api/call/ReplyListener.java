package io.adamesh.api.call;

/** Gets the end of a call. */
@FunctionalInterface
public interface ReplyListener {
  /**
   * Takes a reply, on the session's loop. The call is valid only until this returns: to keep the
   * reply's frame, retain it or take it with {@link Message#unwrap}.
   */
  void onReply(Call call);
}
