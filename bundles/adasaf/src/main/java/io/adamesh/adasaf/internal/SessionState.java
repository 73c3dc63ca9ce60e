package io.adamesh.adasaf.internal;

import io.adamesh.api.call.Call;
import io.adamesh.api.call.Session;
import io.netty.util.collection.IntObjectHashMap;
import java.util.IdentityHashMap;

/** All that ADASAF keeps with a session. */
final class SessionState {
  static final Session.Key<SessionState> KEY = new Session.Key<>("adasaf", SessionState.class);

  final IntObjectHashMap<Visit> visits = new IntObjectHashMap<>(2);

  /** For each call under way that was given a password or cipher code. */
  final IdentityHashMap<Call, Secrets.Originals> originals = new IdentityHashMap<>(1);

  static SessionState of(Session session) {
    SessionState state = session.get(KEY);
    if (state == null) {
      state = new SessionState();
      session.put(KEY, state);
    }
    return state;
  }
}
