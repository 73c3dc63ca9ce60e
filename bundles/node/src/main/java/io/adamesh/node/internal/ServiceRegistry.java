package io.adamesh.node.internal;

import io.adamesh.api.Registration;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.Registry;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;

/** Registers managed objects as services on a thread of its own, since the framework may block. */
final class ServiceRegistry implements Registry {
  private final BundleContext context;
  private final Executor thread;

  /** {@code thread} must run its tasks in order. */
  ServiceRegistry(BundleContext context, Executor thread) {
    this.context = context;
    this.thread = thread;
  }

  @Override
  public Registration publish(ManagedObject object) {
    AtomicReference<ServiceRegistration<?>> registered = new AtomicReference<>();
    thread.execute(
        () -> registered.set(context.registerService(ManagedObject.class, object, null)));
    return () ->
        thread.execute(
            () -> {
              ServiceRegistration<?> registration = registered.getAndSet(null);
              if (registration != null) {
                registration.unregister();
              }
            });
  }
}
