package io.adamesh.coordinator.internal;

import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.Issuer;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Report;
import io.adamesh.api.operator.Role;
import io.adamesh.api.security.Access;
import io.adamesh.api.security.Check;
import io.adamesh.api.security.Decision;
import io.adamesh.api.security.Saf;
import io.adamesh.deck.Statement;
import io.adamesh.deck.SyscoParameters;
import io.adamesh.deck.saf.Clients;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Declares the commands, and with SAF=YES has the security rules decide who may give each. */
final class Guard {
  /** What a command is about. Its resource is {@code COR.} and this name. */
  enum Subject {
    CONTROLS,
    ACTIVITY,
    DAEMON
  }

  private final Daemon daemon;
  private volatile @Nullable Saf saf;

  Guard(Daemon daemon) {
    this.daemon = daemon;
  }

  void use(@Nullable Saf server) {
    saf = server;
  }

  /**
   * A command of the scope {@code cor}.
   *
   * @param spellings with a bar between synonyms
   */
  OperatorCommand command(
      String spellings,
      String arguments,
      Subject subject,
      Role role,
      String help,
      OperatorCommand.Handler handler) {
    List<String> all = List.of(spellings.split("\\|", -1));
    return new OperatorCommand(
        "cor",
        all,
        arguments,
        role,
        help,
        text -> {
          require(subject, role == Role.VIEWER ? Access.READ : Access.UPDATE);
          if (subject == Subject.DAEMON) {
            daemon
                .host
                .outputs()
                .inform(
                    daemon.setup(),
                    "CORD12I",
                    "OPER TYPEIN: " + all.get(0).toUpperCase(Locale.ROOT));
          }
          return handler.run(text);
        });
  }

  /** A report, which needs what a display of its subject does. */
  Report report(Subject subject, Report open) {
    return new Report(
        open.name(),
        open.arguments(),
        open.role(),
        open.help(),
        open.columns(),
        text -> {
          require(subject, Access.READ);
          return open.source().rows(text);
        });
  }

  private void require(Subject subject, Access access) {
    Statement parameters = daemon.setup().parameters();
    if (!daemon.areParametersSound() && access != Access.READ) {
      throw new CommandException(
          "AMH1022E: Nothing can be changed until RELOAD finds this corrected: " + daemon.fault());
    }
    if (!parameters.get(SyscoParameters.SAF)) {
      return;
    }
    String user = Clients.capitals(Issuer.name().orElse(""));
    String resource = "COR." + subject;
    Saf server = saf;
    Decision decision =
        server == null
            ? Decision.of(Decision.Outcome.UNAVAILABLE, "the SAF server is not running")
            : server.check(
                new Check(
                    new Check.Asker(
                        Check.Purpose.APPLICATION,
                        parameters.get(SyscoParameters.SAFCLASS),
                        Set.of()),
                    user,
                    "SYSCO",
                    List.of(resource),
                    access));
    String without = parameters.get(SyscoParameters.SAFFAIL);
    boolean excused =
        decision.outcome() == Decision.Outcome.UNAVAILABLE
            && (without.equals("ALL") || (without.equals("READ") && access == Access.READ));
    if (!decision.allows() && !excused) {
      throw new CommandException(
          "AMH1022E: User "
              + user
              + " needs "
              + access
              + " to "
              + resource
              + ": "
              + decision.reason());
    }
  }
}
