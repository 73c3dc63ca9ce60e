package io.adamesh.adasaf.internal;

import io.adamesh.api.call.Caller;
import io.adamesh.api.call.Failure;
import io.adamesh.api.call.Response;
import io.adamesh.api.call.Session;
import io.adamesh.api.call.SessionAttributes;
import io.adamesh.api.security.Access;
import io.adamesh.api.security.Check;
import io.adamesh.api.security.Decision;
import io.adamesh.deck.Parameter;
import io.adamesh.deck.SafParameters;
import io.adamesh.deck.Statement;
import io.adamesh.deck.saf.Clients;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What ADASAF knows of one session's dealings with one database. It lasts until anything in it
 * changes.
 */
final class Visit {
  final Statement parameters;
  final Starts.Start start;

  /** The user that the calls are checked for, or empty. */
  final String user;

  final String job;
  final boolean unchecked;
  final boolean holdsNeedUpdate;
  final boolean protectsEtData;
  final boolean getsSecrets;
  final int crossLevel;

  /** Whether the job has passed the check that XLEVEL=1 makes only once. */
  boolean jobChecked;

  /** The latest decision for the user. */
  @Nullable Decision decision;

  private final Caller caller;
  private final Map<String, String> attributes;

  Visit(Session session, Statement parameters, Starts.Start start) {
    this.parameters = parameters;
    this.start = start;
    caller = session.caller();
    attributes = session.attributes();
    job = Clients.nodeOf(session);
    String loggedOn = attributes.get(SessionAttributes.LOGON);
    user =
        loggedOn != null
            ? Clients.capitals(loggedOn)
            : switch (parameters.get(SafParameters.REMOTE)) {
              case "LINK" -> caller.link();
              case "NODE" -> job;
              default -> "";
            };
    unchecked =
        loggedOn == null
            && parameters.get(SafParameters.NOTOKEN)
            && Clients.platformOf(session) == Clients.Platform.MAINFRAME
            && caller.identity().user().isEmpty();
    holdsNeedUpdate = parameters.get(SafParameters.HOLDCMD).equals("U");
    protectsEtData = parameters.get(SafParameters.ETDATA);
    getsSecrets = Secrets.areSupplied(parameters);
    crossLevel = parameters.get(SafParameters.XLEVEL);
  }

  @SuppressWarnings("ReferenceEquality") // Each is replaced whole when it changes.
  boolean holdsFor(Session session, Statement nowParameters, Starts.Start nowStart) {
    return parameters == nowParameters
        && start == nowStart
        && caller == session.caller()
        && attributes == session.attributes();
  }

  /** What a call gets that needs a user, while there is none. */
  Failure whyNoUser() {
    if (!parameters.get(SafParameters.REMOTE).equals("POPUP")) {
      return new Failure(
          Response.ACCESS_REFUSED,
          3,
          "AAF018: no security details for job " + job + ", as REMOTE=NONE");
    }
    return switch (attributes.getOrDefault(SessionAttributes.LOGON_STATE, "")) {
      case SessionAttributes.PENDING ->
          new Failure(208, 0, "ADASAF: the session's logon is under way");
      case SessionAttributes.EXPIRED ->
          new Failure(209, 0, "ADASAF: the user's password has expired");
      default -> new Failure(207, 0, "ADASAF: the session must log on, as REMOTE=POPUP");
    };
  }

  Check check(int database, int file, Access access) {
    String resource =
        new Names(parameters).file(database, file, access, crossLevel == 3 ? job : "");
    return new Check(
        asker(Check.Purpose.DATABASE, SafParameters.DBCLASS, SafParameters.DBUNI),
        user,
        job,
        List.of(resource),
        access);
  }

  Check crossLevelCheck(int database, int file, Access access) {
    String resource = new Names(parameters).file(database, file, access, "");
    return new Check(
        asker(Check.Purpose.NETWORK, SafParameters.NWCLASS, SafParameters.NWUNI),
        job,
        job,
        List.of(resource),
        access);
  }

  private Check.Asker asker(
      Check.Purpose purpose, Parameter<String> resourceClass, Parameter<Boolean> universal) {
    return new Check.Asker(
        purpose,
        parameters.get(resourceClass),
        Clients.terms(parameters.get(universal), start.warnOnly(), start.traced()));
  }
}
