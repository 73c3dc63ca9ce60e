package io.adamesh.jmx.rmi;

import java.io.IOException;
import java.util.Map;
import javax.management.MBeanServer;
import javax.management.remote.JMXConnectorServer;
import javax.management.remote.JMXConnectorServerProvider;
import javax.management.remote.JMXServiceURL;

/** Found by the JDK, under this very name, when Karaf asks for an RMI connector. */
public final class ServerProvider implements JMXConnectorServerProvider {
  @Override
  public JMXConnectorServer newJMXConnectorServer(
      JMXServiceURL url, Map<String, ?> environment, MBeanServer mbeans) throws IOException {
    return OnePortConnectorServer.at(url, environment, mbeans);
  }
}
