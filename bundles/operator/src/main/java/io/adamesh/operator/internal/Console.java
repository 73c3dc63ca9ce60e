package io.adamesh.operator.internal;

import io.adamesh.api.Text;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.OperatorCommand;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.karaf.shell.api.console.Registry;

/**
 * Keeps a console command registered for each command in the catalog. Objects that have names share
 * one, which takes the name first: {@code net:link-reset TODATA}.
 */
final class Console implements Catalog.View {
  private record Shared(ConsoleCommand registered, List<BoundCommand> commands) {}

  private final Registry registry;
  private final Gate gate;
  private final ConsoleCommand anyCommand;
  private final Completions completions;
  private final Map<String, Shared> byName = new HashMap<>();

  Console(Registry registry, Interpreter interpreter, Gate gate, Completions completions) {
    this.completions = completions;
    this.registry = registry;
    this.gate = gate;
    anyCommand =
        new ConsoleCommand(
            "net",
            "f",
            "\"command\"",
            "Runs any operator command, such as net:f \"D T\".",
            interpreter::run,
            completions::after);
  }

  @Override
  public void show(ManagedObject object) {
    if (Catalog.isNode(object)) {
      registry.register(anyCommand);
    }
    BoundCommand.allOf(object)
        .forEach(
            command ->
                byName
                    .computeIfAbsent(keyOf(command), key -> register(command))
                    .commands()
                    .add(command));
  }

  @Override
  public void hide(ManagedObject object) {
    if (Catalog.isNode(object)) {
      registry.unregister(anyCommand);
    }
    BoundCommand.allOf(object).forEach(this::withdraw);
  }

  /**
   * The console command holds nothing of the first object, whose bundle may go before the others.
   */
  private Shared register(BoundCommand first) {
    List<BoundCommand> commands = new CopyOnWriteArrayList<>();
    OperatorCommand declared = first.declared();
    boolean named = first.owner().name() != null;
    String type = first.owner().type();
    ConsoleCommand console =
        new ConsoleCommand(
            declared.scope(),
            first.consoleName(),
            (named ? "name " : "") + declared.arguments(),
            HelpCommand.describe(declared),
            text -> named ? runOnNamed(type, commands, text) : runOnAny(commands, text),
            words ->
                commands.stream()
                    .findFirst()
                    .map(any -> completions.after(any, words))
                    .orElse(Set.of()));
    registry.register(console);
    return new Shared(console, commands);
  }

  private void withdraw(BoundCommand command) {
    Shared shared = byName.get(keyOf(command));
    if (shared != null && shared.commands().remove(command) && shared.commands().isEmpty()) {
      byName.remove(keyOf(command));
      registry.unregister(shared.registered());
    }
  }

  private List<String> runOnAny(List<BoundCommand> commands, String arguments) {
    BoundCommand command =
        commands.stream()
            .findFirst()
            .orElseThrow(() -> new CommandException("AMH0906E: The command's bundle has stopped"));
    return gate.run(command, arguments);
  }

  private List<String> runOnNamed(String type, List<BoundCommand> commands, String text) {
    gate.requireViewer();
    String[] parts = text.split("\\s+", 2);
    BoundCommand command =
        commands.stream()
            .filter(candidate -> parts[0].equalsIgnoreCase(candidate.owner().name()))
            .findFirst()
            .orElseThrow(
                () ->
                    new CommandException(
                        Text.printable("AMH0906E: No " + type + " is named '" + parts[0] + "'")));
    return gate.run(command, parts.length > 1 ? parts[1] : "");
  }

  private static String keyOf(BoundCommand command) {
    return command.declared().scope() + ":" + command.consoleName();
  }
}
