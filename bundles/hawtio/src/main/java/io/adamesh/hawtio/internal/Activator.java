package io.adamesh.hawtio.internal;

import java.util.Map;
import javax.servlet.Filter;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.util.tracker.ServiceTracker;

/** Gives Hawtio safe settings in any Karaf, and puts the {@link HealthGate} in front of /health. */
public final class Activator implements BundleActivator {
  private static final String DEPLOYED =
      "(&(objectClass=javax.servlet.ServletContext)(osgi.web.contextpath=/hawtio))";

  /**
   * Log in against Karaf's users, obey jmx.acl*.cfg, and connect to no other host. Hawtio reads
   * them as system properties, and those that are set already win.
   */
  private static final Map<String, String> SETTINGS =
      Map.of(
          "hawtio.realm", "karaf",
          "hawtio.roles", "admin,manager,operator,viewer",
          "hawtio.rolePrincipalClasses", "org.apache.karaf.jaas.boot.principal.RolePrincipal",
          "hawtio.disableProxy", "true",
          "hawtio.localAddressProbing", "false",
          "jolokia.restrictorClass", "io.adamesh.hawtio.internal.AclRestrictor");

  @Override
  public void start(BundleContext context) throws InvalidSyntaxException {
    SETTINGS.forEach(System.getProperties()::putIfAbsent);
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
