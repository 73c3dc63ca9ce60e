package io.adamesh.hawtio.internal;

import org.jolokia.server.core.service.api.AbstractJolokiaService;
import org.jolokia.server.core.service.api.JolokiaService;
import org.jolokia.server.core.util.jmx.DefaultMBeanServerAccess;

/**
 * Takes Jolokia's listeners off the platform's MBean server when Jolokia ends. It leaves them there
 * itself, and they would keep this bundle's classes after each update.
 */
public final class ListenerRemover extends AbstractJolokiaService<JolokiaService.Init> {
  /** Jolokia finds this class in {@code META-INF/jolokia/services-default}. */
  public ListenerRemover(int order) {
    super(JolokiaService.Init.class, order);
  }

  @Override
  public void destroy() throws Exception {
    if (getJolokiaContext().getMBeanServerAccess() instanceof DefaultMBeanServerAccess access) {
      access.unregisterFromMBeanNotifications();
    }
    super.destroy();
  }
}
