package io.adamesh.deck;

/** The line drivers that a DRIVER statement can name. */
public enum DriverKind {
  /** For clients. */
  TCPX(1996),
  /** For clients, over TLS. */
  SSL(1996),
  /** For other nodes. */
  TCPI(1995),
  /** For commands from scripts. */
  SMH(8010);

  private final int defaultPort;

  DriverKind(int defaultPort) {
    this.defaultPort = defaultPort;
  }

  boolean isForClients() {
    return this == TCPX || this == SSL;
  }

  int defaultPort() {
    return defaultPort;
  }
}
