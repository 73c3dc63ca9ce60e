package io.adamesh.adasaf.internal;

import io.adamesh.api.Health;
import io.adamesh.api.Messages;
import io.adamesh.api.NodeInfo;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.Response;
import io.adamesh.api.security.Access;
import io.adamesh.api.security.Check;
import io.adamesh.api.security.Decision;
import io.adamesh.deck.SafMode;
import io.adamesh.deck.SafParameters;
import io.adamesh.deck.Statement;
import io.adamesh.deck.saf.Clients;
import io.adamesh.deck.saf.SafKernel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether each secured database may run: as usual if the node's user has UPDATE on its
 * start, in warn mode with READ, and otherwise not. A start that no rule covers is allowed.
 */
final class Starts {
  private static final int START_REFUSED = 5;
  private static final String NUCLEUS = "NUC";

  private final SafKernel kernel;
  private final NodeInfo node;
  private final Health health;
  private final Messages messages;
  private Map<Integer, SafMode> secured = Map.of();
  private volatile Map<Integer, Start> starts = Map.of();

  /**
   * How one database runs. A new object stands for a change.
   *
   * @param refusal what each call gets, or null if it runs
   */
  record Start(@Nullable Failure refusal, boolean warnOnly, boolean traced) {}

  Starts(SafKernel kernel, NodeInfo node, Health health, Messages messages) {
    this.kernel = kernel;
    this.node = node;
    this.health = health;
    this.messages = messages;
  }

  /** For a database that has only just had SAF turned on, no check can be made yet. */
  Start of(int database) {
    Start start = starts.get(database);
    return start != null
        ? start
        : new Start(
            Problem.CHECK_IMPOSSIBLE.because("ADASAF is not active for target " + database),
            false,
            false);
  }

  synchronized void decideFor(Map<Integer, SafMode> databases) {
    if (!databases.equals(secured)) {
      secured = databases;
      decideAgain();
    }
  }

  synchronized void decideAgain() {
    Map<Integer, Start> now = new HashMap<>();
    secured.forEach((database, mode) -> now.put(database, decide(database, mode == SafMode.L)));
    Map<Integer, Start> before = starts;
    starts = now;
    before.keySet().stream()
        .filter(database -> !now.containsKey(database))
        .map(Starts::partOf)
        .forEach(health::up);
    now.forEach(
        (database, start) -> {
          if (!start.equals(before.get(database))) {
            tell(database, start);
          }
        });
  }

  private Start decide(int database, boolean traced) {
    Statement parameters = kernel.parameters();
    boolean warnOnly = parameters.get(SafParameters.FAILMODE).startsWith("W");
    Decision update = kernel.preview(checkOf(parameters, NUCLEUS, database, Access.UPDATE));
    if (update.outcome() == Decision.Outcome.UNAVAILABLE) {
      return new Start(update.failure("ADASAF"), false, traced);
    }
    if (!update.covered() || update.allows() || isCatchAll(parameters, database, update)) {
      return new Start(null, warnOnly, traced);
    }
    Decision read = kernel.check(checkOf(parameters, NUCLEUS, database, Access.READ));
    return read.allows() || warnOnly
        ? new Start(null, true, traced)
        : new Start(
            new Failure(
                Response.UNREACHABLE, START_REFUSED, "ADASAF refuses its start: " + read.reason()),
            false,
            traced);
  }

  /**
   * A profile such as ** with READ for all is meant for files, and must not switch their protection
   * to warn mode.
   */
  private boolean isCatchAll(Statement parameters, int database, Decision start) {
    Decision other = kernel.preview(checkOf(parameters, "ZZZ", database, Access.UPDATE));
    return other
        .reason()
        .replace(other.resource(), "")
        .equals(start.reason().replace(start.resource(), ""));
  }

  private Check checkOf(Statement parameters, String program, int database, Access access) {
    Check.Asker asker =
        new Check.Asker(
            Check.Purpose.DATABASE,
            parameters.get(SafParameters.DBCLASS),
            Set.of(Check.Term.STRANGERS_ALLOWED));
    String user = parameters.find(SafParameters.JOBUSER).orElse(node.name());
    return new Check(
        asker,
        user,
        node.name(),
        List.of(new Names(parameters).program(program, database)),
        access);
  }

  private void tell(int database, Start start) {
    String id = Clients.number(database, 1);
    Failure refusal = start.refusal();
    if (refusal != null) {
      health.down(partOf(database), refusal.cause());
      messages.issue(
          "AAF019",
          id + " ADASAF initialization error(s) - the database takes no call: " + refusal.cause());
      return;
    }
    health.up(partOf(database));
    messages.issue(
        "AAF012",
        id + " Adabas SAF is active in " + (start.warnOnly() ? "WARN" : "FAIL") + " mode");
    if (kernel.parameters().get(SafParameters.NOTOKEN)) {
      messages.issue("AAF021", id + " NOTOKEN is set - calls from unsecured clients are allowed");
    }
  }

  private static String partOf(int database) {
    return "DATABASE " + database + ": ADASAF";
  }
}
