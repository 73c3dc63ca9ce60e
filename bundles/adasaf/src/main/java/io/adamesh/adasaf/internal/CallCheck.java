package io.adamesh.adasaf.internal;

import io.adamesh.api.Node;
import io.adamesh.api.call.Call;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Filter;
import io.adamesh.api.call.Forecast;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Problem;
import io.adamesh.api.call.Response;
import io.adamesh.api.call.Session;
import io.adamesh.api.call.SessionAttributes;
import io.adamesh.api.call.Stage;
import io.adamesh.api.security.Access;
import io.adamesh.api.security.Decision;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.deck.SafParameters;
import io.adamesh.deck.Statement;
import io.adamesh.deck.saf.Demands;
import io.adamesh.deck.saf.FileChecks;
import io.adamesh.deck.saf.Passes;
import io.adamesh.deck.saf.SafKernel;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** ADASAF: checks each call to a database with SAF on, next to the database. */
final class CallCheck implements Filter, FileChecks {
  private static final Session.Key<Passes> PASSES = new Session.Key<>("adasaf", Passes.class);
  private static final Session.Key<Passes> JOB_PASSES =
      new Session.Key<>("adasaf.job", Passes.class);
  private static final Pattern QUALIFIER = Pattern.compile("[A-Z0-9@#$_-]+");
  private static final int CROSS_LEVEL_FAILED = 2;

  /** The subcodes of response 9 for a user who was idle for too long, or was stopped. */
  private static final Set<Integer> USER_ENDED = Set.of(3, 9103);

  private final SafKernel kernel;
  private final Node node;
  private final Starts starts;
  private final Secrets secrets;

  CallCheck(SafKernel kernel, Node node, Starts starts, Secrets secrets) {
    this.kernel = kernel;
    this.node = node;
    this.starts = starts;
    this.secrets = secrets;
  }

  @Override
  public String title() {
    return "ADASAF";
  }

  @Override
  public Stage stage() {
    return Stage.TARGET_SECURITY;
  }

  @Override
  public void onCall(Call call) {
    // A conversation can outlast its target's entry in the table by a moment.
    TargetInfo target = node.targetInfo(call.target());
    Failure refusal =
        target == null
            ? Problem.TARGET_INACTIVE.because("target " + call.target() + " was stopped")
            : target.secured() ? whyNot(call) : null;
    if (refusal == null) {
      call.proceed();
    } else {
      call.fail(refusal);
    }
  }

  private @Nullable Failure whyNot(Call call) {
    Visit visit = visitOf(call);
    Message request = call.request();
    Failure down = visit.start.refusal();
    if (down != null) {
      // Whoever has a transaction open must still be able to give it up.
      return request.command() == CommandCode.BT ? null : down;
    }
    call.mark(Call.MARK_CHECKED);
    if (visit.unchecked) {
      return null;
    }
    boolean holds = request.command().effect() == CommandCode.Effect.HOLDS;
    Access access = holds && visit.holdsNeedUpdate ? Access.UPDATE : Demands.ofFile(request);
    visit.decision = null;
    Failure refusal = whyNot(call, access, visit.protectsEtData);
    Decision decision = visit.decision;
    // Warn mode lets a violation through, but does not help it with a password.
    if (refusal != null
        || !visit.getsSecrets
        || access == Access.NONE
        || decision == null
        || decision.outcome() != Decision.Outcome.GRANTED) {
      return refusal;
    }
    Secrets.Originals originals = Secrets.Originals.in(request);
    refusal = secrets.supply(call, visit.parameters, visit.user, decision.resource());
    if (refusal == null) {
      SessionState.of(call.session()).originals.put(call, originals);
    }
    return refusal;
  }

  @Override
  public @Nullable Failure whyNot(Call call, int file, Access access) {
    Visit visit = visitOf(call);
    if (visit.user.isEmpty() && !visit.start.warnOnly()) {
      return visit.whyNoUser();
    }
    Passes passes = Passes.of(call.session(), PASSES, visit.parameters);
    long key = Passes.keyOf(call.target(), file, access);
    Decision decision = passes.reuse(key);
    if (decision == null) {
      if (visit.crossLevel == 3 && !QUALIFIER.matcher(visit.job).matches()) {
        return crossLevelFailure("job " + visit.job + " cannot be a part of a resource's name");
      }
      decision = passes.keep(key, kernel.pass(visit.check(call.target(), file, access)));
    }
    visit.decision = decision;
    if (!decision.allows()) {
      return decision.failure("ADASAF");
    }
    return visit.crossLevel == 2 || (visit.crossLevel == 1 && !visit.jobChecked)
        ? whyNotJob(call, visit, file, access)
        : null;
  }

  private @Nullable Failure whyNotJob(Call call, Visit visit, int file, Access access) {
    Passes passes = Passes.of(call.session(), JOB_PASSES, visit.parameters);
    long key = Passes.keyOf(call.target(), file, access);
    Decision decision = passes.reuse(key);
    if (decision == null) {
      decision = passes.keep(key, kernel.pass(visit.crossLevelCheck(call.target(), file, access)));
    }
    visit.jobChecked = decision.allows();
    return decision.allows() ? null : crossLevelFailure(decision.reason());
  }

  private static Failure crossLevelFailure(String reason) {
    return new Failure(
        Response.ACCESS_REFUSED, CROSS_LEVEL_FAILED, "ADASAF's cross-level check: " + reason);
  }

  @Override
  public void onReply(Call call) {
    SessionState state = call.session().get(SessionState.KEY);
    if (state != null) {
      Secrets.Originals originals = state.originals.isEmpty() ? null : state.originals.remove(call);
      if (originals != null) {
        originals.restoreIn(call.request());
        originals.restoreIn(call.reply());
      }
      logOffIfDue(call, state);
    }
    call.proceed();
  }

  private void logOffIfDue(Call call, SessionState state) {
    Message reply = call.reply();
    boolean closed = reply.response() == Response.OK && call.request().command() == CommandCode.CL;
    boolean ended = reply.response() == Response.BACKED_OUT && USER_ENDED.contains(reply.subcode());
    Visit visit = closed || ended ? state.visits.get(call.target()) : null;
    if (visit == null) {
      return;
    }
    String when = visit.parameters.get(SafParameters.LOGOFF);
    if (when.equals("ALWAYS") || (ended && when.equals("TIMEOUT"))) {
      kernel.logOff(visit.user);
      call.session().setAttribute(SessionAttributes.LOGON, null);
      state.visits.remove(call.target());
    }
  }

  private Visit visitOf(Call call) {
    Session session = call.session();
    SessionState state = SessionState.of(session);
    Statement parameters = kernel.parameters();
    Starts.Start start = starts.of(call.target());
    Visit visit = state.visits.get(call.target());
    if (visit == null || !visit.holdsFor(session, parameters, start)) {
      visit = new Visit(session, parameters, start);
      state.visits.put(call.target(), visit);
      // They were given on the terms of the old start, which may only have warned.
      session.put(PASSES, null);
      session.put(JOB_PASSES, null);
    }
    return visit;
  }

  @Override
  public Forecast explain(int target, int file) {
    TargetInfo info = node.targetInfo(target);
    if (info == null || !info.secured()) {
      return Forecast.takes("passes the call, as the target has SAF=N");
    }
    Starts.Start start = starts.of(target);
    Failure down = start.refusal();
    Statement parameters = kernel.parameters();
    return down != null
        ? Forecast.refuses(down)
        : Forecast.takes(
            "checks the call against "
                + parameters.get(SafParameters.DBCLASS)
                + " "
                + new Names(parameters)
                    .file(
                        target,
                        file,
                        Access.READ,
                        parameters.get(SafParameters.XLEVEL) == 3 ? "job" : "")
                + " in "
                + (start.warnOnly() ? "WARN" : "FAIL")
                + " mode, with REMOTE="
                + parameters.get(SafParameters.REMOTE));
  }
}
