package io.adamesh.api.operator;

import io.adamesh.api.Registration;

/** Publishes managed objects without blocking, as a service. An event loop may use it. */
public interface Registry {
  /** Shows an object to operators, soon after this returns, until the result is closed. */
  Registration publish(ManagedObject object);
}
