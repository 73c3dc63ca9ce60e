package io.adamesh.api.operator;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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
    Notices notices,
    List<Report> reports) {
  /** An object that has no reports. */
  public ManagedObject(
      String type,
      @Nullable String name,
      List<Attribute> attributes,
      List<OperatorCommand> commands,
      Notices notices) {
    this(type, name, attributes, commands, notices, List.of());
  }

  /** This object with further reports. */
  public ManagedObject with(List<Report> more) {
    return new ManagedObject(
        type,
        name,
        attributes,
        commands,
        notices,
        Stream.concat(reports.stream(), more.stream()).toList());
  }

  /** An object that sends no notifications. */
  public ManagedObject(
      String type,
      @Nullable String name,
      List<Attribute> attributes,
      List<OperatorCommand> commands) {
    this(type, name, attributes, commands, new Notices(Map.of()));
  }
}
