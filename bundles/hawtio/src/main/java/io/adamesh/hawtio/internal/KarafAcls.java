package io.adamesh.hawtio.internal;

import java.util.Arrays;
import java.util.Optional;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks Karaf what the current user may do. A question that cannot be asked is answered no. */
final class KarafAcls {
  private static final Logger LOG = LoggerFactory.getLogger(KarafAcls.class);
  private static final String SECURITY_MBEAN = "org.apache.karaf:type=security,area=jmx,*";

  private final MBeanServer mbeans;

  KarafAcls(MBeanServer mbeans) {
    this.mbeans = mbeans;
  }

  boolean mayRead(ObjectName mbean, String attribute) {
    boolean flag = describe(mbean, attribute).filter(MBeanAttributeInfo::isIs).isPresent();
    return mayCall(mbean, (flag ? "is" : "get") + attribute);
  }

  boolean mayWrite(ObjectName mbean, String attribute) {
    return describe(mbean, attribute)
        .map(info -> mayCall(mbean, "set" + attribute, info.getType()))
        .orElse(false);
  }

  /** The operation is a name, or a name with its types: {@code command(java.lang.String)}. */
  boolean mayInvoke(ObjectName mbean, String operation) {
    String[] nameAndTypes = operation.strip().split("\\s*[(,)]\\s*", 0);
    if (nameAndTypes.length == 0) {
      return false;
    }
    String name = nameAndTypes[0];
    if (operation.contains("(") || !mbeans.isRegistered(mbean)) {
      return mayCall(mbean, name, Arrays.copyOfRange(nameAndTypes, 1, nameAndTypes.length));
    }
    // Karaf looks the types up. Jolokia refuses a bare name that is overloaded.
    return canInvoke(mbean.toString(), name);
  }

  private boolean mayCall(ObjectName mbean, String method, String... types) {
    return canInvoke(mbean.toString(), method, types);
  }

  private boolean canInvoke(Object... arguments) {
    String[] signature =
        Arrays.stream(arguments).map(value -> value.getClass().getName()).toArray(String[]::new);
    try {
      var security = mbeans.queryNames(new ObjectName(SECURITY_MBEAN), null).iterator();
      return security.hasNext()
          && (Boolean) mbeans.invoke(security.next(), "canInvoke", arguments, signature);
    } catch (JMException e) {
      LOG.debug("Refused, since Karaf gave no answer about {}", arguments[0], e);
      return false;
    }
  }

  private Optional<MBeanAttributeInfo> describe(ObjectName mbean, String attribute) {
    try {
      return Arrays.stream(mbeans.getMBeanInfo(mbean).getAttributes())
          .filter(info -> info.getName().equals(attribute))
          .findFirst();
    } catch (JMException absent) {
      return Optional.empty();
    }
  }
}
