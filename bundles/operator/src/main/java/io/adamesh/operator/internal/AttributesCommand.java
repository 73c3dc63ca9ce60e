package io.adamesh.operator.internal;

import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Role;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** DISPLAY ATTRIBUTES: shows on the console all that an MBean shows, whichever bundle it is of. */
final class AttributesCommand {
  private final Supplier<List<ManagedObject>> objects;

  AttributesCommand(Supplier<List<ManagedObject>> objects) {
    this.objects = objects;
  }

  OperatorCommand declaration() {
    return OperatorCommand.net(
        "Display ATtributes",
        "[type [name]]",
        Role.VIEWER,
        "Shows the parameters, statistics and states of the node, or of other objects: TARGET 12.",
        this::run);
  }

  private List<String> run(String arguments) {
    String[] words = (arguments.isEmpty() ? "Node" : arguments).split("[\\s,]+", 2);
    List<ManagedObject> all = objects.get();
    List<ManagedObject> found =
        all.stream()
            .filter(object -> object.type().equalsIgnoreCase(words[0]))
            .filter(object -> words.length == 1 || words[1].equalsIgnoreCase(object.name()))
            .sorted(Comparator.comparing(AttributesCommand::titleOf))
            .toList();
    if (found.isEmpty()) {
      String types =
          all.stream()
              .map(object -> object.type().toUpperCase(Locale.ROOT))
              .distinct()
              .sorted()
              .collect(Collectors.joining(", "));
      throw new CommandException(
          "AMH0906E: There is no object '" + arguments + "'; the types are " + types);
    }
    return found.stream().flatMap(AttributesCommand::linesOf).toList();
  }

  private static Stream<String> linesOf(ManagedObject object) {
    return Stream.concat(
        Stream.of("AMH0911I: ATTRIBUTES OF " + titleOf(object)),
        object.attributes().stream()
            .map(
                each ->
                    String.format(
                        Locale.ROOT, "AMH0912I:   %-32s %s", each.assignment(), each.help())));
  }

  private static String titleOf(ManagedObject object) {
    String name = Objects.requireNonNullElse(object.name(), "");
    return (object.type().toUpperCase(Locale.ROOT) + " " + name).strip();
  }
}
