package io.adamesh.operator.internal;

import io.adamesh.api.Text;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.Notices;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import javax.management.AttributeList;
import javax.management.AttributeNotFoundException;
import javax.management.DynamicMBean;
import javax.management.InvalidAttributeValueException;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanInfo;
import javax.management.MBeanNotificationInfo;
import javax.management.MBeanOperationInfo;
import javax.management.Notification;
import javax.management.NotificationBroadcasterSupport;
import javax.management.ReflectionException;
import org.jspecify.annotations.Nullable;

/** The MBean of one managed object. Only classes of the JDK reach a client, even in errors. */
final class ManagedBean extends NotificationBroadcasterSupport implements DynamicMBean {
  private final ManagedObject object;
  private final Gate gate;
  private final Map<String, Attribute> attributes = new LinkedHashMap<>();
  private final Map<String, Operation> operations = new LinkedHashMap<>();

  ManagedBean(ManagedObject object, List<Operation> operations, Gate gate, Executor notifier) {
    super(notifier, infoOf(object.notices()));
    this.object = object;
    this.gate = gate;
    object.attributes().forEach(attribute -> attributes.put(attribute.name(), attribute));
    operations.forEach(operation -> this.operations.put(operation.name(), operation));
  }

  @Override
  public MBeanInfo getMBeanInfo() {
    return new MBeanInfo(
        ManagedBean.class.getName(),
        object.name() == null ? object.type() : object.type() + " " + object.name(),
        attributes.values().stream().map(ManagedBean::infoOf).toArray(MBeanAttributeInfo[]::new),
        /* constructors= */ null,
        operations.values().stream().map(Operation::info).toArray(MBeanOperationInfo[]::new),
        getNotificationInfo());
  }

  @Override
  public Object getAttribute(String name) throws AttributeNotFoundException {
    gate.requireViewer();
    return read(attribute(name));
  }

  @Override
  public AttributeList getAttributes(String[] names) {
    gate.requireViewer();
    return new AttributeList(
        Arrays.stream(names)
            .flatMap(name -> Stream.ofNullable(attributes.get(name)))
            .map(attribute -> new javax.management.Attribute(attribute.name(), read(attribute)))
            .toList());
  }

  @Override
  public void setAttribute(javax.management.Attribute change)
      throws AttributeNotFoundException, InvalidAttributeValueException {
    Attribute attribute = attribute(change.getName());
    if (attribute.writer() == null) {
      throw new AttributeNotFoundException(attribute.name() + " cannot change while the node runs");
    }
    try {
      gate.write(
          object, attribute, change.getValue() == null ? "" : Attribute.written(change.getValue()));
    } catch (CommandException refusal) {
      throw new InvalidAttributeValueException(refusal.getMessage());
    }
  }

  @Override
  public AttributeList setAttributes(AttributeList changes) {
    return new AttributeList(changes.asList().stream().filter(this::trySet).toList());
  }

  @Override
  public Object invoke(String name, Object @Nullable [] arguments, String @Nullable [] signature)
      throws ReflectionException {
    Operation operation = operations.get(name);
    Object[] given = arguments == null ? new Object[0] : arguments;
    if (operation == null || given.length != (operation.parameter() == null ? 0 : 1)) {
      String cause =
          "There is no operation " + Text.printable(name) + " with " + given.length + " arguments";
      throw new ReflectionException(new NoSuchMethodException(cause), cause);
    }
    try {
      return operation.action().apply(given.length == 0 ? "" : Objects.toString(given[0], ""));
    } catch (CommandException refusal) {
      throw new IllegalArgumentException(refusal.getMessage());
    }
  }

  /** JMX reports a failure among several changes by leaving it out of the answer. */
  private boolean trySet(javax.management.Attribute change) {
    try {
      setAttribute(change);
      return true;
    } catch (JMException refused) {
      return false;
    }
  }

  private Attribute attribute(String name) throws AttributeNotFoundException {
    Attribute attribute = attributes.get(name);
    if (attribute == null) {
      throw new AttributeNotFoundException("There is no attribute " + Text.printable(name));
    }
    return attribute;
  }

  private static Object read(Attribute attribute) {
    try {
      return attribute.reader().get();
    } catch (RuntimeException fault) {
      throw new IllegalStateException(attribute.name() + " cannot be read: " + Text.causeOf(fault));
    }
  }

  private static MBeanNotificationInfo[] infoOf(Notices notices) {
    return notices.helpByType().entrySet().stream()
        .map(
            type ->
                new MBeanNotificationInfo(
                    new String[] {type.getKey()}, Notification.class.getName(), type.getValue()))
        .toArray(MBeanNotificationInfo[]::new);
  }

  private static MBeanAttributeInfo infoOf(Attribute attribute) {
    return new MBeanAttributeInfo(
        attribute.name(),
        attribute.type().getName(),
        attribute.help(),
        /* isReadable= */ true,
        /* isWritable= */ attribute.writer() != null,
        /* isIs= */ false);
  }
}
