package io.adamesh.hawtio.internal;

import io.hawt.system.RBACRestrictor;
import java.lang.management.ManagementFactory;
import javax.management.ObjectName;
import org.jolokia.server.core.config.Configuration;

/**
 * Makes Jolokia obey the {@code etc/jmx.acl*.cfg} files.
 *
 * <p>Hawtio's own restrictor looks for Karaf's security MBean once and allows everything if it is
 * not there yet, and it remembers answers while our MBeans come and go. This one asks each time.
 */
public final class AclRestrictor extends RBACRestrictor {
  private final KarafAcls acls = new KarafAcls(ManagementFactory.getPlatformMBeanServer());

  public AclRestrictor(Configuration configuration) {
    super(configuration);
  }

  @Override
  public boolean isOperationAllowed(ObjectName mbean, String operation) {
    leaveWebClassLoader();
    return delegate.isOperationAllowed(mbean, operation) && acls.mayInvoke(mbean, operation);
  }

  /**
   * Threads that an operation starts, as when it updates a bundle, inherit the context class
   * loader, and would keep this bundle's classes beyond its own update. This check is the one place
   * where Jolokia lets us in before the operation. Jetty restores the loader after the request.
   */
  private static void leaveWebClassLoader() {
    Thread.currentThread().setContextClassLoader(ClassLoader.getSystemClassLoader());
  }

  @Override
  public boolean isAttributeReadAllowed(ObjectName mbean, String attribute) {
    return delegate.isAttributeReadAllowed(mbean, attribute) && acls.mayRead(mbean, attribute);
  }

  @Override
  public boolean isAttributeWriteAllowed(ObjectName mbean, String attribute) {
    return delegate.isAttributeWriteAllowed(mbean, attribute) && acls.mayWrite(mbean, attribute);
  }
}
