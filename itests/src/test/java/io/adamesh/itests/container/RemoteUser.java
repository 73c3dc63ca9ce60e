package io.adamesh.itests.container;

import io.adamesh.api.operator.Role;
import io.adamesh.itests.process.Web;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import javax.management.Attribute;
import javax.management.InvalidAttributeValueException;
import javax.management.JMException;
import javax.management.MBeanServerConnection;
import javax.management.ObjectName;
import javax.management.RuntimeMBeanException;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;

/** A user of one shipped group, logged in to the container over RMI and over Jolokia. */
final class RemoteUser implements AutoCloseable {
  private static final String PASSWORD = "secret";
  private static final String ACLS = "org.apache.karaf:type=security,area=jmx,name=root";
  private static final int FORBIDDEN = 403;

  private final String name;
  private final Web web = new Web(Integer.getInteger(Distribution.HTTP_PORT_PROPERTY));
  private final JMXConnector connector;
  private final MBeanServerConnection mbeans;

  RemoteUser(Role role) throws IOException {
    name = nameOf(role);
    int port = Integer.getInteger(Distribution.JMX_PORT_PROPERTY);
    connector =
        JMXConnectorFactory.connect(
            new JMXServiceURL("service:jmx:rmi:///jndi/rmi://127.0.0.1:" + port + "/karaf-root"),
            Map.of(JMXConnector.CREDENTIALS, new String[] {name, PASSWORD}));
    mbeans = connector.getMBeanServerConnection();
  }

  /** The user's line in users.properties. */
  static String definition(Role role) {
    return "%s = %s,_g_:%sgroup%n"
        .formatted(nameOf(role), PASSWORD, role.name().toLowerCase(Locale.ROOT));
  }

  /** Whether an action gets past the roles. It may then be refused for its arguments. */
  static boolean isLetIn(Callable<?> action) throws Exception {
    try {
      action.call();
      return true;
    } catch (SecurityException lacksRole) {
      return false;
    } catch (RuntimeMBeanException wrapped) {
      return !(wrapped.getCause() instanceof SecurityException);
    } catch (InvalidAttributeValueException badValue) {
      return true;
    }
  }

  /** What the shipped ACLs say, without running the operation. */
  boolean aclsAllow(String mbean, String method, String... types) throws IOException, JMException {
    String text = String.class.getName();
    return (Boolean)
        mbeans.invoke(
            new ObjectName(ACLS),
            "canInvoke",
            new Object[] {mbean, method, types},
            new String[] {text, text, String[].class.getName()});
  }

  boolean invokesOverRmi(String mbean, String operation, String... arguments) throws Exception {
    String[] types = new String[arguments.length];
    Arrays.fill(types, String.class.getName());
    return isLetIn(() -> mbeans.invoke(new ObjectName(mbean), operation, arguments, types));
  }

  boolean invokesOverJolokia(String mbean, String operation, String... arguments) throws Exception {
    return isLetIn(ask(Web.exec(mbean, operation, (Object[]) arguments)));
  }

  Object readOverRmi(String mbean, String attribute) throws IOException, JMException {
    return mbeans.getAttribute(new ObjectName(mbean), attribute);
  }

  boolean writesOverRmi(String mbean, String attribute, Object value) throws Exception {
    return isLetIn(
        () -> {
          mbeans.setAttribute(new ObjectName(mbean), new Attribute(attribute, value));
          return value;
        });
  }

  boolean writesOverJolokia(String mbean, String attribute, Object value) throws Exception {
    return isLetIn(ask(Web.write(mbean, attribute, value)));
  }

  Web.Answer ask(Map<String, Object> question) throws Exception {
    return web.askAs(name, PASSWORD, question);
  }

  @Override
  public void close() throws IOException {
    connector.close();
  }

  /** Jolokia answers 404 for what is not there, which must not pass for a welcome. */
  private static boolean isLetIn(Web.Answer answer) {
    if (answer.status() != 200
        && answer.status() != FORBIDDEN
        && !answer.text().matches("(?s).*(AMH|NET|SEFM)\\d{3}.*")) {
      throw new AssertionError("Jolokia answered " + answer);
    }
    return answer.status() != FORBIDDEN && !answer.text().contains("AMH0903W");
  }

  private static String nameOf(Role role) {
    return "test-" + role.name().toLowerCase(Locale.ROOT);
  }
}
