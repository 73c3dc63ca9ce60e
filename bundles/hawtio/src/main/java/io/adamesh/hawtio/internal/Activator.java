package io.adamesh.hawtio.internal;

import java.time.Duration;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.util.tracker.ServiceTracker;
import org.slf4j.LoggerFactory;

/**
 * Holds the bundle's start until Hawtio answers, so that a script may use Jolokia as soon as
 * /health says 200. Pax Web deploys on a thread of its own, and it begins while a bundle is still
 * starting if the bundle's activation policy is lazy.
 */
public final class Activator implements BundleActivator {
  private static final Duration PATIENCE = Duration.ofSeconds(10);
  private static final String DEPLOYED =
      "(&(objectClass=javax.servlet.ServletContext)(osgi.web.contextpath=/hawtio))";

  @Override
  public void start(BundleContext context) throws InterruptedException, InvalidSyntaxException {
    var deployed = new ServiceTracker<>(context, context.createFilter(DEPLOYED), null);
    deployed.open();
    try {
      if (deployed.waitForService(PATIENCE.toMillis()) == null) {
        LoggerFactory.getLogger(Activator.class)
            .warn(
                "Hawtio is not up after {} s, and the node goes on without it. Is ADAMESH_HTTP_PORT"
                    + " in use?",
                PATIENCE.toSeconds());
      }
    } finally {
      deployed.close();
    }
  }

  @Override
  public void stop(BundleContext context) {
    // Pax Web undeploys Hawtio.
  }
}
