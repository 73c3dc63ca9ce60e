package io.adamesh.saf.kernel.internal;

import io.adamesh.api.Messages;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Role;
import io.adamesh.api.security.Decision;
import io.adamesh.deck.Configuration;
import io.adamesh.deck.saf.Clients;
import io.adamesh.deck.saf.SafKernel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The commands in the scope {@code saf}. Each also works after the word SAF or AAF. */
final class Commands {
  private static final Duration LOGON_TIME = Duration.ofSeconds(30);

  private final SafKernel kernel;
  private final Loader loader;
  private final Reports reports;
  private final Configuration configuration;
  private final Messages messages;

  Commands(
      SafKernel kernel,
      Loader loader,
      Reports reports,
      Configuration configuration,
      Messages messages) {
    this.kernel = kernel;
    this.loader = loader;
    this.reports = reports;
    this.configuration = configuration;
    this.messages = messages;
  }

  List<OperatorCommand> all() {
    return List.of(
        command(
            "SSTAT",
            "",
            Role.VIEWER,
            "Shows how checks and logons came out.",
            none -> reports.statistics()),
        command(
            "SUSERS", "", Role.VIEWER, "Lists the users in the cache.", none -> reports.users()),
        command(
            "SUSTAT",
            "[user]",
            Role.VIEWER,
            "Shows how one user's checks came out.",
            user -> reports.user(required(user))),
        command(
            "SSNAP",
            "[from]",
            Role.OPERATOR,
            "Shows 256 cached decisions, from a number in hexadecimal.",
            this::snap),
        command(
            "SPARMS",
            "",
            Role.VIEWER,
            "Shows the parameters of saf.parms that are in force.",
            none -> reports.parameters()),
        command(
            "SHELP",
            "",
            Role.VIEWER,
            "Lists the kernel's commands.",
            none ->
                List.of(
                    "SEFM920 "
                        + all().stream()
                            .map(each -> each.spellings().get(0))
                            .collect(Collectors.joining(", ")))),
        command(
            "SREST",
            "",
            Role.OPERATOR,
            "Reads the rules again, and empties the cache.",
            none -> restart(false)),
        command(
            "SNEWCOPY",
            "",
            Role.OPERATOR,
            "Does what SREST does, and reads saf.parms again too.",
            none -> restart(true)),
        command(
            "SSHUT", "", Role.ADMIN, "Has every check refused, until SREST.", none -> shutDown()),
        command(
            "SLOGOFF",
            "[user]",
            Role.OPERATOR,
            "Drops a user from the cache.",
            user -> logOff(required(user))),
        command(
            "STRACE",
            "[0|1|2|3]",
            Role.OPERATOR,
            "Sets the message level, until the rules are read again.",
            this::trace),
        command("WHY", Why.ARGUMENTS, Role.VIEWER, Why.HELP, new Why(kernel)::lines),
        command("SLOGON", "user password", Role.ADMIN, "Tries a logon.", this::logOn)
            .withSecretArguments());
  }

  private OperatorCommand command(
      String word, String arguments, Role role, String help, OperatorCommand.Handler handler) {
    return new OperatorCommand(
        "saf",
        word.equals("SNEWCOPY")
            ? List.of(word, "SAF " + word, "AAF " + word, "AAF NEWCOPY")
            : List.of(word, "SAF " + word, "AAF " + word),
        arguments,
        role,
        help,
        text -> {
          List<String> lines =
              new ArrayList<>(List.of("SEFM900 * Operator issued command: " + word));
          lines.addAll(handler.run(text));
          return lines;
        });
  }

  private static String required(String argument) {
    if (argument.isEmpty()) {
      throw new CommandException("SEFM919 * Operator command did not contain required arguments");
    }
    return Clients.capitals(argument);
  }

  private List<String> snap(String from) {
    if (!from.matches("\\p{XDigit}{0,8}")) {
      throw new CommandException("SEFM918 * Supplied address is outside of legal range");
    }
    return reports.snap(from.isEmpty() ? 0 : Long.parseLong(from, 16));
  }

  private List<String> restart(boolean withParameters) {
    return Stream.concat(
            loader.restart(configuration.deck(), withParameters).stream()
                .map(warning -> "AMH0701W: " + warning),
            Stream.of("SEFM008 * SAF Security Kernel started"))
        .toList();
  }

  private List<String> shutDown() {
    loader.shutDown();
    messages.issue("SEFM909", "* SAF Security Kernel - shutdown initiated");
    return List.of("SEFM909 * SAF Security Kernel - shutdown initiated");
  }

  private List<String> logOff(String user) {
    return List.of(
        reports.activeCache().remove(user)
            ? "SEFM922 * User " + user + " logged off"
            : "SEFM923 * User " + user + " not logged off - user not found");
  }

  private List<String> trace(String level) {
    if (!required(level).matches("[0-3]")) {
      throw new CommandException("SEFM928 * Invalid trace setting - must be 0, 1, 2 or 3");
    }
    loader.decider().records.setLevel(Integer.parseInt(level));
    return List.of("AMH0705I: THE MESSAGE LEVEL IS " + level);
  }

  private List<String> logOn(String arguments) {
    String[] words = arguments.split("\\s+", 2);
    Decision decision =
        kernel
            .logOn(words[0], words.length < 2 ? new char[0] : words[1].toCharArray())
            .completeOnTimeout(
                Decision.of(Decision.Outcome.UNAVAILABLE, "the login module does not answer"),
                LOGON_TIME.toSeconds(),
                TimeUnit.SECONDS)
            .join();
    return List.of("AMH0707I: " + Why.verdictOf(decision) + ": " + decision.reason());
  }
}
