package io.adamesh.operator.internal;

import io.adamesh.api.Messages;
import io.adamesh.api.Text;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.Forbidden;
import io.adamesh.api.operator.Issuer;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.Report;
import io.adamesh.api.operator.Role;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.management.openmbean.CompositeData;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The one way to a command or attribute, from every front end. It checks roles and keeps the log.
 */
final class Gate {
  private static final Logger LOG = LoggerFactory.getLogger(Gate.class);

  private static final Pattern ASSIGNED =
      Pattern.compile("([^\\p{javaWhitespace},=]++)\\p{javaWhitespace}*+=");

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
        command.title(),
        command.declared().secretArguments() ? "********" : shown(arguments),
        roleFor(command.owner(), arguments, command.declared().role()),
        () -> command.run(arguments).stream().map(Text::printable).map(messages::styled).toList());
  }

  /** Reads a report as the current user, with the refusals of {@link #run}. */
  CompositeData read(Report report, String arguments) {
    return guarded(
        "report" + report.name(),
        shown(arguments),
        report.role(),
        () -> Reading.of(report, arguments));
  }

  /**
   * Does something that is neither command nor report, and changes nothing, if the user has a role.
   */
  <T> T look(String title, Role role, Supplier<T> action) {
    require(User.current(), role, title);
    return action.get();
  }

  /** Refuses now what {@link #run} would refuse for the user's role. */
  void check(BoundCommand command, String arguments) {
    require(
        User.current(),
        roleFor(command.owner(), arguments, command.declared().role()),
        command.title());
  }

  /** Whatever could name a parameter of the object needs that parameter's role too. */
  private static Role roleFor(ManagedObject owner, String arguments, Role least) {
    Stream<Role> ofParameters =
        least == Role.VIEWER
            ? Stream.of()
            : ASSIGNED
                .matcher(arguments)
                .results()
                .map(found -> found.group(1).toUpperCase(Locale.ROOT))
                .flatMap(
                    word ->
                        owner.attributes().stream().filter(each -> each.name().startsWith(word)))
                .map(Attribute::role);
    return ofParameters.reduce(least, BinaryOperator.maxBy(Comparator.naturalOrder()));
  }

  /** The arguments for the log. All after a keyword that could mean a secret is left out. */
  private static String shown(String arguments) {
    return ASSIGNED
        .matcher(arguments)
        .results()
        .filter(
            found ->
                Stream.of("PASSWORD", "CIPHER")
                    .anyMatch(secret -> couldMean(found.group(1), secret)))
        .findFirst()
        .map(found -> arguments.substring(0, found.end()) + "********")
        .orElse(arguments);
  }

  private static boolean couldMean(String word, String keyword) {
    String capitals = word.toUpperCase(Locale.ROOT);
    return keyword.startsWith(capitals) || capitals.endsWith(keyword);
  }

  /** Gives an attribute a value, on the terms of SET. */
  void write(ManagedObject owner, Attribute attribute, String value) {
    String assignment = attribute.name() + "=" + value;
    guarded(
        BoundCommand.prefixOf(owner) + (owner.name() == null ? "SET" : "ALTER"),
        shown(assignment),
        roleFor(owner, assignment, Role.OPERATOR),
        () -> {
          Objects.requireNonNull(attribute.writer()).accept(value);
          return List.of();
        });
  }

  /** Refuses a user who has none of our roles. */
  void requireViewer() {
    require(User.current(), Role.VIEWER, "Looking at the node");
  }

  private <T> T guarded(String title, String shown, Role role, Supplier<T> action) {
    User user = User.current();
    require(user, role, title);
    boolean changes = role != Role.VIEWER;
    try {
      T result = Issuer.runAs(user.name(), action);
      if (changes) {

        messages.issue(
            "AMH0901I",
            ("User " + user.name() + " gave the command " + title + " " + shown).strip());
      }
      return result;
    } catch (CommandException refusal) {
      if (changes) {
        // The arguments stay out: a mistyped password would not be recognised as one.
        messages.issue(
            "AMH0902W",
            "User " + user.name() + " gave the command " + title + ", which was refused");
      }
      throw new CommandException(messages.styled(Text.printable(Text.causeOf(refusal))));
    } catch (Forbidden forbidden) {
      String text =
          "User " + user.name() + " may not give " + title + ": " + forbidden.getMessage();
      messages.issue("AMH1802W", text);
      throw new SecurityException(Text.printable("AMH1802W: " + text));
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
