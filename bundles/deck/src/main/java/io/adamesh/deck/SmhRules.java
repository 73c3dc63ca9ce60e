package io.adamesh.deck;

import io.adamesh.deck.internal.Findings;
import java.util.Set;

/** What DRIVER SMH and its links make of the parameters that they share with the other drivers. */
final class SmhRules {
  private static final Set<String> OF_BOTH =
      Set.of("KEEPALIV", "STATINT", "PSTATS", "RSTATS", "TRACE", "TRACESIZ");
  private static final Set<String> OF_DRIVER =
      Set.of("SERVERID", "BIND", "ACCEPTUI", "DRVNAME", "DRVCHAR", "RESTART");
  private static final Set<String> OF_LINK = Set.of("INETADDR", "V6IPADDR", "ADJHOST");

  private SmhRules() {}

  static boolean ignores(Statement statement, Parameter<?> parameter) {
    if (statement.head().kind() != DriverKind.SMH) {
      return false;
    }
    Set<String> own = statement.head().driver() == null ? OF_DRIVER : OF_LINK;
    return statement.isModel()
        || !(OF_BOTH.contains(parameter.name()) || own.contains(parameter.name()));
  }

  /** No parameter that promises protection is ignored. */
  static void check(Deck deck, Findings findings) {
    for (Statement driver : deck.drivers(DriverKind.SMH)) {
      String bind = driver.get(DriverParameters.BIND);
      if (!Addresses.isLoopback(bind)) {
        findings.warn(
            driver.placeOf(DriverParameters.BIND),
            "BIND="
                + bind
                + " is off loopback, and SMH has no TLS, so passwords cross the network in the clear");
      }
      checkPlain(driver, DriverParameters.TLS, findings);
      for (Statement link : deck.links(driver)) {
        checkPlain(link, LinkParameters.TLS, findings);
        if (link.get(LinkParameters.SAF) != SafMode.N) {
          findings.fault(
              link.placeOf(LinkParameters.SAF),
              "SAF checks calls, and SMH carries none; Karaf's users and roles guard it");
        }
      }
    }
  }

  private static void checkPlain(Statement statement, Parameter<Boolean> tls, Findings findings) {
    if (statement.isGiven(tls) && statement.get(tls)) {
      findings.fault(statement.placeOf(tls), "TLS=Y is for TCPI; SMH has no TLS");
    }
  }
}
