package io.adamesh.coordinator.internal;

import static java.util.Objects.requireNonNull;

import io.adamesh.api.coordinator.Group;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.Issuer;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Role;
import io.adamesh.deck.SyscoParameters;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The activity commands, each of which runs in the daemon that its user has chosen. A question to
 * another daemon is the command's words, a line feed and its arguments. An answer that refuses is
 * one line that begins with {@code !}.
 */
final class Perspectives {
  private static final String SUMMARY = "SUMMARY";
  private static final String USERS = "USERS";
  private static final String ID = "ID";
  private static final String REFUSED = "!";

  private final Daemon daemon;
  private final Guard guard;
  private final Waits waits;
  private final Map<String, OperatorCommand.Handler> handlers = new HashMap<>();
  private final List<OperatorCommand> commands = new ArrayList<>();
  private final AtomicInteger asking = new AtomicInteger();

  /** One entry at most for each user who can log in. */
  private final Map<String, String> memberByUser = new ConcurrentHashMap<>();

  Perspectives(Daemon daemon, Guard guard, Waits waits) {
    this.daemon = daemon;
    this.guard = guard;
    this.waits = waits;
    Activity activity = new Activity(daemon, waits);
    Steering steering = new Steering(daemon, activity);
    handlers.put(SUMMARY, none -> activity.summary());
    handlers.put(USERS, this::ownUsersOf);
    handlers.put(ID, none -> List.of(String.valueOf(daemon.host.node().info().id())));
    declare("Display JOBS", "[job]", Role.VIEWER, "Lists the active jobs.", activity::jobs);
    declare(
        "Display LOGINS",
        "[login]",
        Role.VIEWER,
        "Lists the active logins, across all jobs.",
        activity::logins);
    declare(
        "Display SESSIONS",
        "[job|login]",
        Role.VIEWER,
        "Lists sessions with their counts, state and open databases.",
        activity::sessions);
    declare(
        "Display SESSION",
        "number",
        Role.VIEWER,
        "Shows a session and the controls that hold for it.",
        activity::session);
    declare(
        "Display TRACE", "number", Role.VIEWER, "Shows a session's last calls.", activity::trace);
    declare(
        "Display NETWORK",
        "",
        Role.VIEWER,
        "Lists the targets that are or were active.",
        none -> activity.network());
    declare(
        "Display FIXES",
        "",
        Role.VIEWER,
        "Lists the versions of the coordinator and its products.",
        none -> Operands.listed("AMH1023I", daemon.host.fixes().get()));
    declare(
        "MODIFY SESSION",
        "number parameters",
        Role.OPERATOR,
        "Changes the control of one session.",
        steering::modify);
    declare("RESET SESSION", "number", Role.OPERATOR, "Undoes MODIFY SESSION.", steering::reset);
    declare(
        "DEBUG SESSION",
        "number [ON|OFF]",
        Role.OPERATOR,
        "Switches a session's debug monitor.",
        steering::debug);
    declare(
        "PURGE SESSION",
        "number",
        Role.OPERATOR,
        "Backs a session out and frees it.",
        steering::purge);
    declare(
        "SNAP SESSION",
        "number",
        Role.OPERATOR,
        "Writes a session's state and trace to CORDUMP.",
        activity::snapSession);
    declare("SNAP JOB", "job", Role.OPERATOR, "Snaps each session of a job.", activity::snapJob);
    commands.add(
        guard.command(
            "Display DAEMONS",
            "",
            Guard.Subject.ACTIVITY,
            Role.VIEWER,
            "Lists the daemons of the group.",
            none -> daemons()));
    commands.add(
        guard.command(
            "PERSPECTIVE",
            "[node|LOCAL]",
            Guard.Subject.ACTIVITY,
            Role.VIEWER,
            "Chooses the daemon that your activity commands go to.",
            this::choose));
  }

  List<OperatorCommand> all() {
    return commands;
  }

  private void declare(
      String words, String arguments, Role role, String help, OperatorCommand.Handler handler) {
    String verb = words.toUpperCase(Locale.ROOT);
    handlers.put(verb, handler);
    commands.add(
        guard.command(
            words,
            arguments,
            Guard.Subject.ACTIVITY,
            role,
            help,
            text -> {
              String member = memberByUser.get(user());
              return member == null
                  ? handler.run(text)
                  : Stream.concat(Stream.of(heading(member)), ask(member, verb, text).stream())
                      .toList();
            }));
  }

  /** Answers another daemon, which has checked its user. */
  List<String> answer(String question) {
    String[] parts = question.split("\n", 2);
    OperatorCommand.Handler handler = handlers.get(parts[0]);
    String name = daemon.host.node().info().name();
    if (daemon.setup().parameters().get(SyscoParameters.LOCAL)) {
      return List.of(REFUSED + "AMH1021E: Daemon " + name + " has LOCAL=YES");
    }
    if (handler == null || parts.length < 2) {
      return List.of(REFUSED + "CORD13E: INVALID OPERATOR COMMAND for daemon " + name);
    }
    try {
      return handler.run(parts[1]);
    } catch (CommandException refusal) {
      return List.of(REFUSED + refusal.getMessage());
    }
  }

  private List<String> ask(String member, String verb, String arguments) {
    Group group = daemon.book.group();
    if (group == null || !group.members().contains(member)) {
      throw new CommandException(
          "AMH1021E: No daemon "
              + member
              + " can be reached in a group; PERSPECTIVE LOCAL goes back to this one");
    }
    try {
      if (asking.incrementAndGet() > daemon.setup().parameters().get(SyscoParameters.NC)) {
        throw new CommandException("AMH1021E: NC questions to other daemons are under way");
      }
      List<String> lines = waits.of(member, group.ask(member, verb + "\n" + arguments));
      if (lines.size() == 1 && lines.get(0).startsWith(REFUSED)) {
        throw new CommandException(lines.get(0).substring(REFUSED.length()));
      }
      return lines;
    } finally {
      asking.decrementAndGet();
    }
  }

  /** The sessions that use a control, at each daemon that answers. */
  List<String> usersOf(String control) {
    List<String> users = new ArrayList<>(ownUsersOf(control));
    for (String member : others()) {
      tryAsking(member, USERS, control).forEach(user -> users.add(user + " on " + member));
    }
    return users;
  }

  private List<String> ownUsersOf(String control) {
    Predicate<SessionRow> uses =
        row -> row.control().sources().stream().anyMatch(source -> source.name().equals(control));
    return waits.of(SessionRow.all(daemon, uses, /* withTrace= */ false)).stream()
        .map(row -> "session " + row.id() + " of job " + row.names().job())
        .toList();
  }

  private List<String> others() {
    Group group = daemon.book.group();
    return group == null
        ? List.of()
        : group.members().stream().filter(name -> !name.equals(ownName())).sorted().toList();
  }

  /** For a question that a stopped or isolated daemon need not answer. */
  private List<String> tryAsking(String member, String verb, String arguments) {
    try {
      return ask(member, verb, arguments);
    } catch (CommandException noAnswer) {
      return List.of();
    }
  }

  /** The name of the daemon with this node ID, or else the word itself. */
  private String named(String word) {
    if (!word.matches("\\d{1,5}") || word.equals(ownName()) || others().contains(word)) {
      return word;
    }
    int id = Integer.parseInt(word);
    return id == daemon.host.node().info().id()
        ? ownName()
        : others().stream()
            .filter(member -> tryAsking(member, ID, "").contains(String.valueOf(id)))
            .findFirst()
            .orElse(word);
  }

  private List<String> daemons() {
    Group group = daemon.book.group();
    return CommandException.forEach(
        group == null ? List.of(ownName()) : group.members().stream().sorted().toList(),
        member ->
            member.equals(ownName())
                ? requireNonNull(handlers.get(SUMMARY)).run("")
                : ask(member, SUMMARY, ""));
  }

  private List<String> choose(String typed) {
    String member = named(typed.toUpperCase(Locale.ROOT));
    if (member.equals("LOCAL") || member.equals(ownName())) {
      memberByUser.remove(user());
    } else if (!member.isEmpty()) {
      ask(member, SUMMARY, "");
      memberByUser.put(user(), member);
    }
    return List.of(heading(memberByUser.getOrDefault(user(), ownName())));
  }

  private String ownName() {
    return daemon.host.node().info().name();
  }

  private static String heading(String member) {
    return "AMH1024I: PERSPECTIVE: DAEMON " + member;
  }

  private static String user() {
    return Issuer.name().orElse("");
  }
}
