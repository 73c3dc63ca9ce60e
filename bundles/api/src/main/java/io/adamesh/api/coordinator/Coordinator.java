package io.adamesh.api.coordinator;

import io.adamesh.api.Registration;
import io.adamesh.api.call.Session;

/** The System Coordinator, as a service. Nothing here blocks. */
public interface Coordinator {
  /**
   * The control that holds for a session, which the coordinator has settled before any later stage
   * sees the call. Use it on the session's loop. It makes no garbage.
   */
  RuntimeControl controlOf(Session session);

  /**
   * Whether the daemon runs and {@code sysco.parms} names a product. Without that file, it hosts
   * those that a control turns on.
   */
  boolean hosts(String product);

  /**
   * Runs a task, on any thread, whenever {@link #hosts} may have changed, until the result is
   * closed.
   */
  Registration watch(Runnable watcher);
}
