package io.adamesh.jmx.rmi;

import java.io.IOException;
import java.net.MalformedURLException;
import java.rmi.registry.LocateRegistry;
import java.rmi.registry.Registry;
import java.rmi.server.RMIClientSocketFactory;
import java.rmi.server.RMIServerSocketFactory;
import java.rmi.server.UnicastRemoteObject;
import java.util.Map;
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
    super.start();
    if (registry == null) {
      registry =
          LocateRegistry.createRegistry(
              endpoint.port(), endpoint.clientSockets(), endpoint.serverSockets());
      registry.rebind(boundName, connector.toStub());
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
