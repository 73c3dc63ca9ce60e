package io.adamesh.operator.internal;

import io.adamesh.api.Registration;
import io.adamesh.api.Text;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.Notices;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.MalformedObjectNameException;
import javax.management.Notification;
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

  private final Executor notifier;
  private final Map<ObjectName, Registration> listening = new HashMap<>();

  /** {@code notifier} calls the listeners of notifications, in order, since they may block. */
  Beans(MBeanServer server, Interpreter interpreter, Gate gate, Executor notifier) {
    this.notifier = notifier;
    this.server = server;
    this.interpreter = interpreter;
    this.gate = gate;
  }

  @Override
  public void show(ManagedObject object) {
    Stream<Operation> own =
        Stream.concat(
            BoundCommand.allOf(object).flatMap(command -> Operation.allOf(command, gate)),
            object.reports().stream().map(report -> Operation.of(report, gate)));
    Stream<Operation> all =
        Catalog.isNode(object)
            ? Stream.concat(Stream.of(Operation.command(interpreter)), own)
            : own;
    try {
      ObjectName name = nameOf(object);
      ManagedBean bean = new ManagedBean(object, all.toList(), gate, notifier);
      server.registerMBean(bean, name);
      AtomicLong sequence = new AtomicLong();
      listening.put(
          name,
          object
              .notices()
              .listen(
                  notice ->
                      bean.sendNotification(
                          notificationOf(notice, name, sequence.incrementAndGet()))));
    } catch (JMException fault) {
      LOG.warn("An MBean of type {} cannot be registered", object.type(), fault);
    }
  }

  @Override
  public void hide(ManagedObject object) {
    try {
      Optional.ofNullable(listening.remove(nameOf(object))).ifPresent(Registration::close);
      server.unregisterMBean(nameOf(object));
    } catch (JMException fault) {
      LOG.warn("An MBean of type {} cannot be removed", object.type(), fault);
    }
  }

  private static Notification notificationOf(
      Notices.Notice notice, ObjectName source, long sequence) {
    Notification notification =
        new Notification(notice.type(), source, sequence, Text.printable(notice.text()));
    notification.setUserData(notice.subject());
    return notification;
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
