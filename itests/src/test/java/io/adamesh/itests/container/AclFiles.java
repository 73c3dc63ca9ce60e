package io.adamesh.itests.container;

import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.Role;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;

/** Writes Karaf's access lists for our MBeans from the roles that are declared. */
final class AclFiles {
  static final String PREFIX = "jmx.acl.adamesh.";

  private static final String HEAD =
      """
      # Who may use the MBeans adamesh:*, over JMX and Jolokia, which is also what Hawtio offers a user. A site may ask for more.
      # Generated from the roles that the bundles declare. The node checks those itself, so a command needs no line here.
      * = viewer,operator,admin
      set* = operator,admin
      """;

  private AclFiles() {}

  /**
   * The text of each file in etc/, by name. A type has one of its own where it needs more than
   * another for the same operation.
   */
  static Map<String, String> of(List<ManagedObject> objects) {
    Map<String, Map<String, Role>> byType = new TreeMap<>();
    for (ManagedObject object : objects) {
      Map<String, Role> roles = byType.computeIfAbsent(object.type(), first -> new TreeMap<>());
      object
          .commands()
          .forEach(
              command ->
                  Names.operations(command).forEach(name -> roles.put(name, command.role())));
      object.attributes().stream()
          .filter(attribute -> attribute.writer() != null && attribute.role() == Role.ADMIN)
          .forEach(attribute -> roles.put("set" + attribute.name(), Role.ADMIN));
    }
    Map<String, Role> least = new TreeMap<>();
    byType
        .values()
        .forEach(
            roles ->
                roles.forEach(
                    (name, role) ->
                        least.merge(name, role, BinaryOperator.minBy(Comparator.naturalOrder()))));
    Map<String, String> files = new TreeMap<>();
    files.put(PREFIX + "cfg", HEAD + linesAbove(Map.of(), least));
    byType.forEach(
        (type, roles) -> {
          String lines = linesAbove(least, roles);
          if (!lines.isEmpty()) {
            files.put(
                PREFIX + type + ".cfg",
                "# What needs more here than "
                    + PREFIX
                    + "cfg says. Generated, as that is.\n"
                    + lines);
          }
        });
    return files;
  }

  private static String linesAbove(Map<String, Role> floor, Map<String, Role> roles) {
    return roles.entrySet().stream()
        .filter(entry -> entry.getValue() != floor.getOrDefault(entry.getKey(), Role.VIEWER))
        .map(entry -> entry.getKey() + " = " + from(entry.getValue()) + "\n")
        .collect(Collectors.joining());
  }

  private static String from(Role least) {
    return Arrays.stream(Role.values())
        .filter(role -> role.compareTo(least) >= 0)
        .map(role -> role.name().toLowerCase(Locale.ROOT))
        .collect(Collectors.joining(","));
  }
}
