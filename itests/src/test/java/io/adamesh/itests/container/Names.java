package io.adamesh.itests.container;

import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.OperatorCommand;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The names that users are promised for a declaration, worked out apart from the product. */
final class Names {
  private Names() {}

  static String mbean(ManagedObject object) {
    return "adamesh:type="
        + object.type()
        + (object.name() == null ? "" : ",name=" + object.name());
  }

  /** Such as {@code net:display-links}, or {@code net:link-reset} for an object with a name. */
  static String console(ManagedObject object, OperatorCommand command) {
    String type = object.name() == null ? "" : object.type().toLowerCase(Locale.ROOT) + "-";
    return command.scope() + ":" + type + words(command).replace(' ', '-');
  }

  /** The console command, up to where its arguments begin. */
  static String consoleLine(ManagedObject object, OperatorCommand command) {
    return console(object, command) + (object.name() == null ? " " : " " + object.name() + " ");
  }

  /** One, or for a command with optional arguments two, of which the last takes them. */
  static List<String> operations(OperatorCommand command) {
    String name =
        Pattern.compile(" (.)")
            .matcher(words(command))
            .replaceAll(first -> first.group(1).toUpperCase(Locale.ROOT));
    return command.arguments().startsWith("[") ? List.of(name, name + "For") : List.of(name);
  }

  private static String words(OperatorCommand command) {
    return command
        .spellings()
        .get(0)
        .toLowerCase(Locale.ROOT)
        .replaceFirst("^" + command.scope() + " ", "");
  }
}
