package io.adamesh.deck;

import io.adamesh.deck.internal.Findings;

/**
 * The checks of the parameters that ask for TLS. None is ignored where it would protect nothing.
 */
final class TlsRules {
  private TlsRules() {}

  static void check(Deck deck, Findings findings) {
    for (Statement driver : deck.drivers()) {
      if (driver.kind() == DriverKind.SSL) {
        checkSsl(driver, findings);
      } else {
        checkOther(driver, findings);
      }
      if (driver.kind() == DriverKind.TCPX) {
        checkPlain(driver, DriverParameters.TLS, findings);
        deck.links(driver).forEach(link -> checkPlain(link, LinkParameters.TLS, findings));
      }
    }
  }

  private static void checkSsl(Statement driver, Findings findings) {
    if (driver.isGiven(DriverParameters.SSLVRS)) {
      findings.warn(
          driver.placeOf(DriverParameters.SSLVRS),
          "SSLVRS="
              + driver.get(DriverParameters.SSLVRS)
              + " names a version that is no longer safe; TLS 1.2 or 1.3 is used");
    }
    int verify = driver.get(DriverParameters.SSLVRF);
    boolean caFile = driver.get(DriverParameters.SSLCAFIL);
    if (caFile && verify == 0) {
      findings.warn(
          driver.placeOf(DriverParameters.SSLCAFIL),
          "SSLCAFIL=Y with SSLVRF=0 asks no client for a certificate; SSLVRF=2 demands one");
    } else if (!caFile && verify != 0 && driver.isGiven(DriverParameters.SSLCAFIL)) {
      findings.warn(
          driver.placeOf(DriverParameters.SSLCAFIL),
          "SSLCAFIL=N does not switch off SSLVRF="
              + verify
              + ": clients are verified by ssl/NETCAF");
    }
  }

  private static void checkOther(Statement driver, Findings findings) {
    boolean verifies = driver.get(DriverParameters.SSLVRF) != 0;
    if (verifies || driver.get(DriverParameters.SSLCAFIL)) {
      Parameter<?> asking = verifies ? DriverParameters.SSLVRF : DriverParameters.SSLCAFIL;
      findings.fault(
          driver.placeOf(asking),
          asking
              + " asks for client certificates, which only DRIVER SSL verifies; nodes use TLS=Y");
    }
  }

  private static void checkPlain(Statement statement, Parameter<Boolean> tls, Findings findings) {
    if (statement.isGiven(tls) && statement.get(tls)) {
      findings.fault(
          statement.placeOf(tls), "TLS=Y is for TCPI; clients that use TLS need DRIVER SSL");
    }
  }
}
