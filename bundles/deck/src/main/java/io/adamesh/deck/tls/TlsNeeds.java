package io.adamesh.deck.tls;

import io.adamesh.deck.DatabaseParameters;
import io.adamesh.deck.DatabaseUrl;
import io.adamesh.deck.Deck;
import io.adamesh.deck.DriverKind;
import io.adamesh.deck.DriverParameters;
import io.adamesh.deck.GroupParameters;
import io.adamesh.deck.Statement;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a deck needs of the folder {@code ssl}.
 *
 * @param certificate whether it must have NETPC and NETPK
 * @param authorities whether it must have NETCAF
 * @param nodeName the CN that NETPC must have, or empty if no link between nodes has TLS
 * @param dials whether servers are dialled, which uses those of the files that exist
 */
public record TlsNeeds(boolean certificate, boolean authorities, String nodeName, boolean dials) {
  /** The needs of a mere client. */
  public static final TlsNeeds TO_DIAL = new TlsNeeds(false, false, "", true);

  /** The needs of all statements together. */
  public static TlsNeeds of(Deck deck) {
    List<Statement> ssl = deck.drivers(DriverKind.SSL);
    boolean verifies =
        ssl.stream()
            .anyMatch(
                driver ->
                    driver.get(DriverParameters.SSLCAFIL)
                        || driver.get(DriverParameters.SSLVRF) != 0);
    boolean links =
        deck.drivers(DriverKind.TCPI).stream()
                .flatMap(driver -> Stream.concat(Stream.of(driver), deck.links(driver).stream()))
                .anyMatch(statement -> statement.get(DriverParameters.TLS))
            || deck.group().filter(group -> group.get(GroupParameters.TLS)).isPresent();
    boolean dials =
        deck.databases().stream()
            .flatMap(database -> database.find(DatabaseParameters.URL).stream())
            .anyMatch(DatabaseUrl::tls);
    return new TlsNeeds(
        links || !ssl.isEmpty(), links || verifies, links ? deck.node().name() : "", dials);
  }

  /** Whether the files are read at all. */
  public boolean any() {
    return certificate || authorities || dials;
  }

  /** Whether files that meet the other needs may fail these. */
  public boolean exceed(TlsNeeds other) {
    return (certificate && !other.certificate)
        || (authorities && !other.authorities)
        || (dials && !other.dials)
        || (!nodeName.isEmpty() && !nodeName.equals(other.nodeName));
  }
}
