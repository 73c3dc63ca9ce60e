package io.adamesh.api.operator;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Something that operators watch and steer. Register it as a service, or through the {@link
 * Registry}, and it becomes the MBean {@code adamesh:type=TYPE,name=NAME}.
 *
 * @param name null where a node has only one of the type
 */
public record ManagedObject(
    String type,
    @Nullable String name,
    List<Attribute> attributes,
    List<OperatorCommand> commands,
    Notices notices) {
  /** An object that sends no notifications. */
  public ManagedObject(
      String type,
      @Nullable String name,
      List<Attribute> attributes,
      List<OperatorCommand> commands) {
    this(type, name, attributes, commands, new Notices(Map.of()));
  }
}
