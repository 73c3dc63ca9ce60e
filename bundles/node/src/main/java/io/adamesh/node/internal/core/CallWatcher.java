package io.adamesh.node.internal.core;

import io.adamesh.api.call.Call;

/** Sees calls for logs and traces, on their loops. It changes nothing and never blocks. */
public interface CallWatcher {
  /** A call has come from a client or another node. */
  void onCall(Call call);

  /** Its reply is about to leave. */
  void onReply(Call call);

  /** A packet between two other nodes has been passed on. */
  void onForwarded(String kind, int bytes, String fromLink, String toLink);
}
