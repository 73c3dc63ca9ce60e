package io.adamesh.hawtio.internal;

import java.util.Map;
import javax.servlet.Filter;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.util.tracker.ServiceTracker;

/** Puts the {@link HealthGate} in front of /health. */
public final class Activator implements BundleActivator {
  private static final String DEPLOYED =
      "(&(objectClass=javax.servlet.ServletContext)(osgi.web.contextpath=/hawtio))";

  @Override
  public void start(BundleContext context) throws InvalidSyntaxException {
    var deployed = new ServiceTracker<>(context, context.createFilter(DEPLOYED), null);
    deployed.open();
    context.registerService(
        Filter.class,
        new HealthGate(() -> !deployed.isEmpty()),
        FrameworkUtil.asDictionary(Map.of("osgi.http.whiteboard.filter.pattern", "/health")));
  }

  @Override
  public void stop(BundleContext context) {
    // The framework removes the filter and the tracker's listener with the bundle's context.
  }
}
