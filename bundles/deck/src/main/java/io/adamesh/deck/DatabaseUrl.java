package io.adamesh.deck;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The server that has a database, or that keeps the data of an embedded one. */
public sealed interface DatabaseUrl {
  /** The addresses of the server, to be tried in order. */
  List<Address> addresses();

  /** Whether it is ADATCP over TLS. */
  default boolean tls() {
    return false;
  }

  /**
   * A server that speaks ADATCP.
   *
   * @param addresses at least one, to be tried in order
   * @param tls whether it is {@code adatcps://}
   */
  record Adatcp(List<Address> addresses, boolean tls) implements DatabaseUrl {
    public Adatcp {
      addresses = List.copyOf(addresses);
    }

    /** Without TLS. */
    public Adatcp(List<Address> addresses) {
      this(addresses, /* tls= */ false);
    }

    @Override
    public String toString() {
      String scheme = tls ? "adatcps://" : "adatcp://";
      return addresses.stream().map(at -> scheme + at).collect(Collectors.joining(","));
    }
  }

  /**
   * A PostgreSQL database. Its text leaves out the options, which may hold passwords.
   *
   * @param database empty for the one that is named after the user
   * @param options for the JDBC driver, decoded and in their order
   */
  record Postgres(List<Address> addresses, String database, Map<String, String> options)
      implements DatabaseUrl {
    /** The option that names the store's schema. */
    public static final String SCHEMA_OPTION = "currentSchema";

    public Postgres {
      addresses = List.copyOf(addresses);
      options = Collections.unmodifiableMap(new LinkedHashMap<>(options));
    }

    /** The addresses, as a URL lists them. */
    public String servers() {
      return addresses.stream().map(Address::toString).collect(Collectors.joining(","));
    }

    @Override
    public String toString() {
      return "jdbc:postgresql://" + servers() + "/" + database;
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
