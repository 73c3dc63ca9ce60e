package io.adamesh.operator.internal;

import io.adamesh.api.Messages;
import io.adamesh.api.Text;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.Role;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The one way to a command or attribute, from every front end. It checks roles and keeps the log.
 */
final class Gate {
  private static final Logger LOG = LoggerFactory.getLogger(Gate.class);
  private static final Pattern SECRET =
      Pattern.compile("(?i)((?:PASSWORD|CIPHER)\\s*=\\s*)(?:'[^']*'|[^\\s,]*)");

  private final Messages messages;

  Gate(Messages messages) {
    this.messages = messages;
  }

  /**
   * Runs a command as the current user, and returns its messages.
   *
   * @throws SecurityException if the user lacks the role
   * @throws CommandException if the command is refused or fails
   */
  List<String> run(BoundCommand command, String arguments) {
    return guarded(
        command.title(), arguments, command.declared().role(), () -> command.run(arguments));
  }

  /** Gives an attribute a value, on the terms of SET. */
  void write(ManagedObject owner, Attribute attribute, String value) {
    guarded(
        BoundCommand.prefixOf(owner) + "SET",
        attribute.name() + "=" + value,
        Role.OPERATOR,
        () -> {
          Objects.requireNonNull(attribute.writer()).accept(value);
          return List.of();
        });
  }

  /** Refuses a user who has none of our roles. */
  void requireViewer() {
    require(User.current(), Role.VIEWER, "Looking at the node");
  }

  private List<String> guarded(
      String title, String arguments, Role role, Supplier<List<String>> action) {
    User user = User.current();
    require(user, role, title);
    boolean changes = role != Role.VIEWER;
    try {
      List<String> lines = action.get().stream().map(Text::printable).toList();
      if (changes) {
        String shown = SECRET.matcher(arguments).replaceAll("$1********");
        messages.issue(
            "AMH0901I",
            ("User " + user.name() + " gave the command " + title + " " + shown).strip());
      }
      return lines;
    } catch (CommandException refusal) {
      if (changes) {
        // The arguments stay out: a mistyped password would not be recognised as one.
        messages.issue(
            "AMH0902W",
            "User " + user.name() + " gave the command " + title + ", which was refused");
      }
      throw new CommandException(Text.printable(Text.causeOf(refusal)));
    } catch (RuntimeException fault) {
      LOG.error(
          "The command {} of user {} failed",
          Text.printable(title),
          Text.printable(user.name()),
          fault);
      throw new CommandException(
          Text.printable("AMH0904E: " + title + " failed: " + Text.causeOf(fault)));
    }
  }

  private void require(User user, Role role, String title) {
    if (!user.has(role)) {
      String text =
          title
              + " needs the role "
              + role.name().toLowerCase(Locale.ROOT)
              + ", which user "
              + user.name()
              + " lacks";
      messages.issue("AMH0903W", text);
      throw new SecurityException(Text.printable("AMH0903W: " + text));
    }
  }
}
