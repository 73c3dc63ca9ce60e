package io.adamesh.jmx.rmi;

import java.io.IOException;
import java.net.BindException;
import java.net.MalformedURLException;
import java.rmi.registry.LocateRegistry;
import java.rmi.registry.Registry;
import java.rmi.server.ExportException;
import java.rmi.server.RMIClientSocketFactory;
import java.rmi.server.RMIServerSocketFactory;
import java.rmi.server.UnicastRemoteObject;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import javax.management.MBeanServer;
import javax.management.remote.JMXServiceURL;
import javax.management.remote.rmi.RMIConnectorServer;
import javax.management.remote.rmi.RMIJRMPServerImpl;
import org.jspecify.annotations.Nullable;

/**
 * An RMI connector that runs its own registry on the connector's port.
 *
 * <p>RMI shares a port only between objects that are exported with equal socket factories, and
 * Karaf gives its registry and its connector one each. Login and ACLs stay Karaf's: they arrive in
 * the environment and in the MBean server.
 */
final class OnePortConnectorServer extends RMIConnectorServer {
  private static final Duration PORT_PATIENCE = Duration.ofSeconds(2);
  private static final Duration PORT_ROUND = Duration.ofMillis(20);

  private final Endpoint endpoint;
  private final RMIJRMPServerImpl connector;
  private final String boundName;
  private @Nullable Registry registry;

  private record Endpoint(
      int port,
      @Nullable RMIClientSocketFactory clientSockets,
      @Nullable RMIServerSocketFactory serverSockets) {}

  /** Serves a URL of the form {@code service:jmx:rmi://host:port/jndi/rmi://host:port/name}. */
  static OnePortConnectorServer at(
      JMXServiceURL url, Map<String, ?> environment, MBeanServer mbeans) throws IOException {
    if (url.getPort() == 0 || !url.getURLPath().startsWith("/jndi/rmi://")) {
      throw new MalformedURLException(
          "Expected service:jmx:rmi://HOST:PORT/jndi/rmi://HOST:PORT/NAME, not " + url);
    }
    var endpoint =
        new Endpoint(
            url.getPort(),
            (RMIClientSocketFactory) environment.get(RMI_CLIENT_SOCKET_FACTORY_ATTRIBUTE),
            (RMIServerSocketFactory) environment.get(RMI_SERVER_SOCKET_FACTORY_ATTRIBUTE));
    var connector =
        new RMIJRMPServerImpl(
            endpoint.port(), endpoint.clientSockets(), endpoint.serverSockets(), environment);
    return new OnePortConnectorServer(url, environment, mbeans, endpoint, connector);
  }

  private OnePortConnectorServer(
      JMXServiceURL url,
      Map<String, ?> environment,
      MBeanServer mbeans,
      Endpoint endpoint,
      RMIJRMPServerImpl connector)
      throws IOException {
    // Without the /jndi/ path: binding through JNDI fails when Karaf restarts the connector.
    super(new JMXServiceURL("rmi", url.getHost(), url.getPort()), environment, connector, mbeans);
    this.endpoint = endpoint;
    this.connector = connector;
    this.boundName = url.getURLPath().substring(url.getURLPath().lastIndexOf('/') + 1);
  }

  @Override
  public synchronized void start() throws IOException {
    if (registry != null) {
      return;
    }
    Registry created = createRegistry();
    registry = created;
    try {
      super.start();
      created.rebind(boundName, connector.toStub());
    } catch (IOException | RuntimeException fault) {
      closeRegistry();
      throw fault;
    }
  }

  /**
   * Karaf restarts the connector when its settings arrive, and the old one's port is free only once
   * the thread that accepted on it has woken up.
   */
  private Registry createRegistry() throws IOException {
    long deadline = System.nanoTime() + PORT_PATIENCE.toNanos();
    while (true) {
      try {
        return LocateRegistry.createRegistry(
            endpoint.port(), endpoint.clientSockets(), endpoint.serverSockets());
      } catch (ExportException fault) {
        if (!(fault.getCause() instanceof BindException) || System.nanoTime() - deadline > 0) {
          throw fault;
        }
        LockSupport.parkNanos(PORT_ROUND.toNanos());
      }
    }
  }

  @Override
  public void stop() throws IOException {
    try {
      super.stop();
    } finally {
      closeRegistry();
    }
  }

  private synchronized void closeRegistry() throws IOException {
    if (registry != null) {
      UnicastRemoteObject.unexportObject(registry, /* force= */ true);
      registry = null;
    }
  }
}
