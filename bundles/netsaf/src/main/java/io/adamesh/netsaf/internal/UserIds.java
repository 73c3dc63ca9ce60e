package io.adamesh.netsaf.internal;

import io.adamesh.api.call.Session;
import io.adamesh.api.call.SessionAttributes;
import io.adamesh.deck.SafParameters;
import io.adamesh.deck.Statement;
import io.adamesh.deck.saf.Clients;

/** Derives the user that NETSAF checks a session's calls for. */
final class UserIds {
  /** The digits of a CPU ID that stand before the machine's serial number, and name the LPAR. */
  private static final int LPAR_DIGITS = 2;

  private UserIds() {}

  /** Empty if the way that the parameters choose gives no ID. */
  static String of(Session session, Statement parameters) {
    String loggedOn = session.attributes().get(SessionAttributes.LOGON);
    if (loggedOn != null) {
      return Clients.capitals(loggedOn);
    }
    return switch (Clients.platformOf(session)) {
      case UNIX ->
          ofOpenSystem(
              session, parameters.get(SafParameters.NWUIDU), parameters.get(SafParameters.NWUSRU));
      case WINDOWS ->
          ofOpenSystem(
              session, parameters.get(SafParameters.NWUIDW), parameters.get(SafParameters.NWUSRW));
      case MAINFRAME ->
          switch (parameters.get(SafParameters.NWUIDH)) {
            case "2" -> Clients.nodeOf(session);
            case "6" -> cpuOf(session);
            case "7" -> Clients.capitals(session.caller().identity().user());
            default -> parameters.get(SafParameters.NWUSRH);
          };
    };
  }

  /** Whether the session comes from the machine that NWCPUID names, whose calls are not checked. */
  static boolean isTrusted(Session session, Statement parameters) {
    if (!session.attributes().containsKey(SessionAttributes.CPU_ID)) {
      return false;
    }
    String cpu = cpuOf(session);
    String local = parameters.find(SafParameters.NWCPUID).orElse("");
    int from =
        parameters.get(SafParameters.NWSUPER) && local.length() > LPAR_DIGITS ? LPAR_DIGITS : 0;
    return !local.isEmpty()
        && cpu.length() == local.length()
        && cpu.regionMatches(from, local, from, local.length() - from);
  }

  private static String ofOpenSystem(Session session, String way, String commonUser) {
    return switch (way) {
      case "2" -> session.caller().link();
      case "3" -> Clients.nodeOf(session);
      default -> commonUser;
    };
  }

  private static String cpuOf(Session session) {
    return Clients.capitals(session.attributes().getOrDefault(SessionAttributes.CPU_ID, ""));
  }
}
