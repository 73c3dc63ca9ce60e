package io.adamesh.deck;

import java.util.List;
import java.util.stream.Collectors;

/** Where a database is that the node does not hold itself. */
public sealed interface DatabaseUrl {
  /** The addresses of the server, to be tried in order. */
  List<Address> addresses();

  /**
   * A server that speaks ADATCP.
   *
   * @param addresses at least one, to be tried in order
   */
  record Adatcp(List<Address> addresses) implements DatabaseUrl {
    public Adatcp {
      addresses = List.copyOf(addresses);
    }

    @Override
    public String toString() {
      return addresses.stream().map(at -> "adatcp://" + at).collect(Collectors.joining(","));
    }
  }

  /**
   * One address of a server.
   *
   * @param host a name or an IP address, without brackets
   */
  record Address(String host, int port) {
    @Override
    public String toString() {
      return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
  }
}
