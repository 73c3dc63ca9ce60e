package io.adamesh.deck;

import io.adamesh.deck.internal.Values;
import io.adamesh.fields.text.Spelling;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The types of IP addresses, host names and URLs. Nothing here asks a name server. */
final class Addresses {
  /** Whoever could block the one server would get the calls sent in clear to the next. */
  static final String MIXED =
      "mixes adatcp:// and adatcps://, so calls could fall back to plain text";

  private static final Pattern IPV4 = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}");
  private static final Pattern IPV6 = Pattern.compile("[\\p{XDigit}:.]{2,45}(%\\w{1,16})?");
  private static final Pattern HOST = Pattern.compile("\\w[\\w.-]{0,254}");
  private static final Pattern SERVER =
      Pattern.compile("(?:(\\w+)://)?(?:\\[([^\\]]+)]|([^:/@]+)):(\\d+)/?");
  private static final Pattern URL_SEPARATOR = Pattern.compile("[,;\\s]+");
  private static final String NOT_SERVER =
      "is not of the form adatcp://host:port or adatcps://host:port";
  private static final String POSTGRES = "jdbc:postgresql://";
  private static final List<String> SCHEMES = List.of("adatcp://", "adatcps://", POSTGRES);
  private static final int MAX_OCTET = 255;

  private Addresses() {}

  static ValueType<String> ipv4() {
    return ValueType.textual("(10.0.0.5) or (10,0,0,5)", Addresses::parseIpv4);
  }

  static ValueType<String> ipv6() {
    return ValueType.textual("an address such as 2001:db8::5", Addresses::parseIpv6);
  }

  static ValueType<String> ip() {
    return ValueType.textual(
        "an IP address", text -> text.contains(":") ? parseIpv6(text) : parseIpv4(text));
  }

  static ValueType<String> host() {
    return ValueType.textual("a host name", text -> parseHost(Values.single(text)));
  }

  static ValueType<DatabaseUrl> url() {
    return ValueType.textual(
        "adatcp://host:port, adatcps://host:port, a list of one of these kinds, or jdbc:postgresql://host:port/db",
        text -> {
          String url = String.join(",", Values.members(text)).strip();
          return PostgresUrls.isJdbc(url) ? PostgresUrls.parse(url) : parseUrl(url);
        });
  }

  /** Whether a checked address or host name is sure to mean this machine. */
  static boolean isLoopback(String host) {
    return host.equals("localhost")
        || literal(host).filter(InetAddress::isLoopbackAddress).isPresent();
  }

  /** Whether two listeners on the same port would be in each other's way. */
  static boolean overlap(String bind, String other) {
    return literal(bind).equals(literal(other))
        || Stream.of(bind, other)
            .flatMap(at -> literal(at).stream())
            .anyMatch(InetAddress::isAnyLocalAddress);
  }

  static DatabaseUrl parseUrl(String text) {
    String url = text.strip().toLowerCase(Locale.ROOT);
    boolean tls = url.startsWith("adatcps://");
    if (!tls && !url.startsWith("adatcp://")) {
      String scheme = url.replaceFirst("(?s)//.*", "//");
      throw new BadValue(
          NOT_SERVER
              + (scheme.startsWith("postgres")
                  ? "; did you mean " + POSTGRES + "?"
                  : Spelling.hint(scheme, SCHEMES)));
    }
    if (url.contains(tls ? "adatcp://" : "adatcps://")) {
      throw new BadValue(MIXED);
    }
    return new DatabaseUrl.Adatcp(
        URL_SEPARATOR.splitAsStream(url).map(Addresses::parseServer).toList(), tls);
  }

  static DatabaseUrl.Address parseServer(String text) {
    Matcher server = SERVER.matcher(text);
    if (!server.matches() || (server.group(1) != null && !server.group(1).matches("adatcps?"))) {
      throw new BadValue(NOT_SERVER);
    }
    String part = "host";
    try {
      String host =
          server.group(2) != null ? parseIpv6(server.group(2)) : parseHost(server.group(3));
      part = "port";
      return new DatabaseUrl.Address(host, Numbers.parseId(server.group(4)));
    } catch (BadValue e) {
      throw new BadValue("has a " + part + " that " + e.getMessage());
    }
  }

  private static String parseHost(String text) {
    if (text.contains(":")) {
      return parseIpv6(text);
    }
    if (text.chars().allMatch(c -> c == '.' || Character.isDigit(c))) {
      return parseIpv4(text);
    }
    if (!HOST.matcher(text).matches()) {
      throw new BadValue("is not a host name");
    }
    return text.toLowerCase(Locale.ROOT);
  }

  /** Leading zeros are dropped, since some resolvers would read them as octal. */
  private static String parseIpv4(String text) {
    String dotted = String.join(".", Values.members(text));
    if (IPV4.matcher(dotted).matches()) {
      List<Integer> octets = Arrays.stream(dotted.split("\\.")).map(Integer::valueOf).toList();
      if (octets.stream().allMatch(octet -> octet <= MAX_OCTET)) {
        return octets.stream().map(String::valueOf).collect(Collectors.joining("."));
      }
    }
    throw new BadValue("is not an IP address, such as 127.0.0.1 or (127,0,0,1)");
  }

  private static String parseIpv6(String text) {
    String address = Values.single(text).replaceAll("^\\[|]$", "").toLowerCase(Locale.ROOT);
    if (!address.contains(":") || !IPV6.matcher(address).matches() || literal(address).isEmpty()) {
      throw new BadValue("is not an IPv6 address");
    }
    return address;
  }

  static Optional<InetAddress> literal(String host) {
    // In brackets, a bad IPv6 address is an error and not a name to look up.
    String literal = host.contains(":") ? "[" + host.replaceAll("%.*", "") + "]" : host;
    try {
      return literal.startsWith("[") || IPV4.matcher(literal).matches()
          ? Optional.of(InetAddress.getAllByName(literal)[0])
          : Optional.empty();
    } catch (UnknownHostException e) {
      return Optional.empty();
    }
  }
}
