package io.adamesh.operator.internal;

import io.adamesh.api.operator.ManagedObject;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.MalformedObjectNameException;
import javax.management.ObjectName;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps an MBean registered for each object in the catalog. */
final class Beans implements Catalog.View {
  private static final Logger LOG = LoggerFactory.getLogger(Beans.class);
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,=:\"*?\\n]|^$");

  private final MBeanServer server;
  private final Interpreter interpreter;
  private final Gate gate;

  Beans(MBeanServer server, Interpreter interpreter, Gate gate) {
    this.server = server;
    this.interpreter = interpreter;
    this.gate = gate;
  }

  @Override
  public void show(ManagedObject object) {
    Stream<Operation> own =
        BoundCommand.allOf(object).flatMap(command -> Operation.allOf(command, gate));
    Stream<Operation> all =
        Catalog.isNode(object)
            ? Stream.concat(Stream.of(Operation.command(interpreter)), own)
            : own;
    try {
      server.registerMBean(new ManagedBean(object, all.toList(), gate), nameOf(object));
    } catch (JMException fault) {
      LOG.warn("An MBean of type {} cannot be registered", object.type(), fault);
    }
  }

  @Override
  public void hide(ManagedObject object) {
    try {
      server.unregisterMBean(nameOf(object));
    } catch (JMException fault) {
      LOG.warn("An MBean of type {} cannot be removed", object.type(), fault);
    }
  }

  private static ObjectName nameOf(ManagedObject object) throws MalformedObjectNameException {
    String name = object.name();
    return new ObjectName(
        "adamesh:type=" + quoted(object.type()) + (name == null ? "" : ",name=" + quoted(name)));
  }

  private static String quoted(String value) {
    return NEEDS_QUOTES.matcher(value).find() ? ObjectName.quote(value) : value;
  }
}
