package io.adamesh.adasaf.internal;

import io.adamesh.api.call.Failure;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.Issuer;
import io.adamesh.api.security.Access;
import io.adamesh.api.security.Check;
import io.adamesh.api.security.DatabaseGuard;
import io.adamesh.api.security.Decision;
import io.adamesh.deck.SafParameters;
import io.adamesh.deck.Statement;
import io.adamesh.deck.saf.Clients;
import io.adamesh.deck.saf.SafKernel;
import java.util.List;
import java.util.stream.Stream;

/** Checks the utilities and other commands that operators give to a secured database. */
final class CommandCheck implements DatabaseGuard {
  private final SafKernel kernel;
  private final Starts starts;

  CommandCheck(SafKernel kernel, Starts starts) {
    this.kernel = kernel;
    this.starts = starts;
  }

  @Override
  public void check(int databaseId, Kind kind, String function, int file) {
    Statement parameters = kernel.parameters();
    Starts.Start start = starts.of(databaseId);
    Failure down = start.refusal();
    if (down != null) {
      throw refusal(databaseId, down);
    }
    boolean warnOnly =
        kind == Kind.UTILITY
            ? parameters
                .find(SafParameters.FAILUTI)
                .map(mode -> mode.startsWith("W"))
                .orElse(start.warnOnly())
            : start.warnOnly();
    Check.Asker asker =
        new Check.Asker(
            Check.Purpose.DATABASE,
            parameters.get(SafParameters.DBCLASS),
            Clients.terms(parameters.get(SafParameters.DBUNI), warnOnly, start.traced()));
    String user = Clients.capitals(Issuer.name().orElse(""));
    for (String resource : resources(parameters, databaseId, kind, function, file)) {
      Decision decision =
          kernel.check(new Check(asker, user, "CONSOLE", List.of(resource), Access.READ));
      if (!decision.allows()) {
        throw refusal(databaseId, decision.failure("ADASAF"));
      }
    }
  }

  private static List<String> resources(
      Statement parameters, int database, Kind kind, String function, int file) {
    Names names = new Names(parameters);
    int level = parameters.get(SafParameters.ABS);
    return switch (kind) {
      case UTILITY -> List.of(names.program(function, database));
      case OPERATOR -> List.of(names.operatorCommand(database, function));
      case BASIC_SERVICE ->
          Stream.of(0, file)
              .limit(level)
              .distinct()
              .map(each -> names.basicService(database, function, each))
              .toList();
    };
  }

  private static CommandException refusal(int database, Failure failure) {
    return new CommandException(
        "AMH0720E: DATABASE " + database + " refuses the command: " + failure.cause());
  }
}
