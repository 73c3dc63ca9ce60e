package io.adamesh.netsaf.internal;

import io.adamesh.api.Node;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Forecast;
import io.adamesh.api.call.Session;
import io.adamesh.api.call.Stage;
import io.adamesh.api.security.Access;
import io.adamesh.api.security.Check;
import io.adamesh.api.security.Decision;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.deck.SafParameters;
import io.adamesh.deck.Statement;
import io.adamesh.deck.saf.Clients;
import io.adamesh.deck.saf.Demands;
import io.adamesh.deck.saf.FileChecks;
import io.adamesh.deck.saf.Passes;
import io.adamesh.deck.saf.SafKernel;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** NETSAF: checks each call that a link with SAF on has brought. */
final class LinkCheck implements Filter, FileChecks {
  private static final Session.Key<Passes> PASSES = new Session.Key<>("netsaf", Passes.class);

  /** The NWFLEN that has no leading zeros, and with it no name for ET data. */
  private static final int NO_ZEROS = 2;

  private static final int FIVE_DIGITS = 1;

  private final Stage stage;
  private final SafKernel kernel;
  private final Node node;
  private final Runnable onUse;

  LinkCheck(Stage stage, SafKernel kernel, Node node, Runnable onUse) {
    this.stage = stage;
    this.kernel = kernel;
    this.node = node;
    this.onUse = onUse;
  }

  @Override
  public String title() {
    return "NETSAF";
  }

  @Override
  public Stage stage() {
    return stage;
  }

  @Override
  public boolean serves(Session session) {
    return session.caller().secured();
  }

  @Override
  public void onCall(Call call) {
    if (stage == Stage.TRANSLATED_SECURITY && !call.isTranslated()) {
      call.proceed();
      return;
    }
    if (!node.moves().isPinned(call.session())) {
      call.session().put(Session.Key.SAF_USER, UserIds.of(call.session(), kernel.parameters()));
    }
    Access access = Demands.ofFile(call.request());
    Failure refusal;
    if (call.target() < 1 || call.target() > TargetInfo.MAX_ID) {
      // No target can have it, and routing says so.
      refusal = null;
    } else if (access != Access.NONE) {
      refusal = whyNot(call, access, /* etData= */ false);
    } else if (isDatabase(call.target())) {
      refusal = whyNot(call, access, kernel.parameters().get(SafParameters.NWFLEN) != NO_ZEROS);
    } else {
      // What a command means to a server is unknown, so each is checked.
      refusal = whyNot(call, 0, Access.READ);
    }
    if (refusal == null) {
      call.mark(Call.MARK_CHECKED);
      call.proceed();
    } else {
      call.fail(refusal);
    }
  }

  @Override
  public @Nullable Failure whyNot(Call call, int file, Access access) {
    Session session = call.session();
    Statement parameters = kernel.parameters();
    Passes passes = Passes.of(session, PASSES, parameters);
    long key = Passes.keyOf(call.target(), file, access);
    Decision decision = passes.reuse(key);
    if (decision == null) {
      if (UserIds.isTrusted(session, parameters)) {
        return null;
      }
      onUse.run();
      SafKernel.Pass pass =
          kernel.pass(
              checkFor(session, parameters, resources(parameters, call.target(), file), access));
      // Which names count depends on what kind of target it is, which is unknown while it is away.
      decision = node.targetInfo(call.target()) == null ? pass.decision() : passes.keep(key, pass);
    }
    return decision.allows() ? null : decision.failure("NETSAF");
  }

  @Override
  public Forecast explain(int target, int file) {
    Statement parameters = kernel.parameters();
    return Forecast.takes(
        "checks a call from a link with SAF on against "
            + parameters.get(SafParameters.NWCLASS)
            + " "
            + String.join(", or else ", resources(parameters, target, file))
            + "; SAF WHY tells for which users");
  }

  private Check checkFor(
      Session session, Statement parameters, List<String> resources, Access access) {
    boolean traced =
        node.link(session.caller().link()).stream()
            .flatMap(link -> link.parameters().stream())
            .anyMatch(parameter -> parameter.assignment().equals("SAF=L"));
    Check.Asker asker =
        new Check.Asker(
            Check.Purpose.NETWORK,
            parameters.get(SafParameters.NWCLASS),
            Clients.terms(
                parameters.get(SafParameters.NWUNI),
                parameters.get(SafParameters.FAILMODE).startsWith("W"),
                traced));
    return new Check(
        asker, UserIds.of(session, parameters), Clients.nodeOf(session), resources, access);
  }

  /** A file's own profile comes first, and then that of the whole target. */
  private List<String> resources(Statement parameters, int target, int file) {
    int form = parameters.get(SafParameters.NWFLEN);
    String whole = "CMD" + Clients.number(target, form);
    String inFiveDigits = "CMD" + Clients.number(target, FIVE_DIGITS);
    return isDatabase(target)
        ? Stream.of(whole + ".FIL" + Clients.number(file, form), whole, inFiveDigits)
            .distinct()
            .toList()
        : List.of(inFiveDigits);
  }

  private boolean isDatabase(int target) {
    TargetInfo info = node.targetInfo(target);
    return info == null || info.database();
  }
}
