package io.adamesh.deck;

import io.adamesh.deck.internal.Findings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;

/** The checks that span the parameters and statements of NODE, DRIVER and LINK. */
final class NetworkRules {
  private static final List<Parameter<String>> ADDRESSES =
      List.of(LinkParameters.INETADDR, LinkParameters.V6IPADDR, LinkParameters.ADJHOST);
  private static final String NEEDS_TLS =
      " is off loopback, and linked nodes trust each other fully: write TLS=Y, or TLS=N to accept that nothing protects the link";

  private final Deck deck;
  private final BiPredicate<Statement, Parameter<?>> attempted;
  private final Findings findings;

  private NetworkRules(
      Deck deck, BiPredicate<Statement, Parameter<?>> attempted, Findings findings) {
    this.deck = deck;
    this.attempted = attempted;
    this.findings = findings;
  }

  /**
   * Reports each fault and warning.
   *
   * @param attempted whether a statement has a parameter, even with a bad value
   */
  static void check(Deck deck, BiPredicate<Statement, Parameter<?>> attempted, Findings findings) {
    NetworkRules rules = new NetworkRules(deck, attempted, findings);
    rules.checkNode();
    Duplicates.check(deck.all(DriverParameters.TABLE), "; give one of them a DRVNAME", findings);
    Duplicates.check(deck.all(LinkParameters.TABLE), "", findings);
    rules.checkPorts();
    deck.drivers(DriverKind.TCPI).forEach(rules::checkListener);
    deck.all(LinkParameters.TABLE).forEach(rules::checkLink);
    TlsRules.check(deck, findings);
    SmhRules.check(deck, findings);
    GroupRules.check(deck, attempted, findings);
  }

  private void checkNode() {
    Statement node = deck.node();
    deck.all(NodeParameters.TABLE)
        .skip(1)
        .forEach(
            second ->
                findings.fault(
                    second.head().place(),
                    "a second NODE statement; the first is at " + node.place()));

    if (node.isGiven(NodeParameters.GATEWAY)) {
      findings.warn(node.placeOf(NodeParameters.GATEWAY), "GATEWAY has no effect");
    }
  }

  private void checkPorts() {
    Map<Integer, List<Statement>> byPort = new HashMap<>();
    for (Statement driver : deck.drivers()) {
      if (attempted.test(driver, DriverParameters.SERVERID)
          && !driver.isGiven(DriverParameters.SERVERID)) {
        continue;
      }
      int port = driver.get(DriverParameters.SERVERID);
      List<Statement> earlier = byPort.computeIfAbsent(port, any -> new ArrayList<>());
      earlier.stream()
          .filter(
              other ->
                  Addresses.overlap(
                      other.get(DriverParameters.BIND), driver.get(DriverParameters.BIND)))
          .findFirst()
          .ifPresentOrElse(
              other ->
                  findings.fault(
                      driver.placeOf(DriverParameters.SERVERID),
                      "port " + port + " is taken by " + other),
              () -> earlier.add(driver));
    }
  }

  private void checkListener(Statement driver) {
    String bind = driver.get(DriverParameters.BIND);
    if (!Addresses.isLoopback(bind) && !attempted.test(driver, DriverParameters.TLS)) {
      findings.fault(driver.placeOf(DriverParameters.BIND), "BIND=" + bind + NEEDS_TLS);
    }
  }

  private void checkLink(Statement link) {

    if (link.isModel() || link.kind() == DriverKind.SMH) {
      return;
    }
    if (ADDRESSES.stream().noneMatch(address -> attempted.test(link, address))) {
      if (link.get(LinkParameters.ACQUIRE)) {
        findings.fault(
            link.placeOf(LinkParameters.ACQUIRE),
            "ACQUIRE=Y needs an address: INETADDR, V6IPADDR or ADJHOST");
      } else if (link.kind().isForClients()) {
        findings.warn(
            link.head().place(),
            link.part()
                + " has no address, so no client comes in on it; a link for any client has a name that begins with MODEL");
      } else if (!link.isGiven(LinkParameters.ADJNODE) || !link.get(DriverParameters.ACCEPTUI)) {
        findings.warn(
            link.head().place(),
            link.part()
                + " has no address, so no node comes in on it, unless it has ADJNODE and its driver ACCEPTUI=Y");
      }
    }
    boolean decided =
        attempted.test(link, LinkParameters.TLS)
            || attempted.test(Objects.requireNonNull(link.head().driver()), DriverParameters.TLS);
    if (link.kind() == DriverKind.TCPI && !decided) {
      for (Parameter<String> address : ADDRESSES) {
        link.find(address)
            .filter(host -> !Addresses.isLoopback(host))
            .ifPresent(
                host -> findings.fault(link.placeOf(address), address + "=" + host + NEEDS_TLS));
      }
    }
  }
}
