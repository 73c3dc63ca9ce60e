package io.adamesh.deck;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads PostgreSQL's JDBC URLs. No complaint quotes any of one, since it may hold a password. */
final class PostgresUrls {
  private static final String SCHEME = "jdbc:postgresql:";
  private static final String DEFAULT_HOST = "localhost";
  private static final int DEFAULT_PORT = 5432;

  /** A name has none of the characters that show an option in the wrong place. */
  private static final Pattern PARTS =
      Pattern.compile("(?://(?<hosts>[^/?@]*)/|/)?(?<name>[^/?&=;@:]*)(?:\\?(?<options>.*))?");

  private static final Pattern HAS_PORT = Pattern.compile(".*:\\d+");
  private static final Pattern SCHEMA = Pattern.compile("[A-Za-z_]\\w{0,62}");

  private PostgresUrls() {}

  static boolean isJdbc(String url) {
    return startsWith(url, "jdbc:");
  }

  static DatabaseUrl.Postgres parse(String url) {
    if (!startsWith(url, SCHEME)) {
      throw new BadValue(
          "names an engine other than jdbc:postgresql:; for SQLite, leave the URL out");
    }
    Matcher parts = PARTS.matcher(url.substring(SCHEME.length()));
    if (!parts.matches()) {
      throw malformed();
    }
    String hosts = parts.group("hosts");
    String options = parts.group("options");
    return new DatabaseUrl.Postgres(
        Arrays.stream((hosts == null || hosts.isEmpty() ? DEFAULT_HOST : hosts).split(",", -1))
            .map(PostgresUrls::parseServer)
            .toList(),
        decode(parts.group("name")),
        options == null ? Map.of() : parseOptions(options));
  }

  private static DatabaseUrl.Address parseServer(String text) {
    try {
      return Addresses.parseServer(
          HAS_PORT.matcher(text).matches() ? text : text + ":" + DEFAULT_PORT);
    } catch (BadValue e) {
      throw new BadValue("has a server that is not of the form host or host:port");
    }
  }

  private static Map<String, String> parseOptions(String text) {
    Map<String, String> options = new LinkedHashMap<>();
    for (String option : text.split("&", -1)) {
      int equals = option.indexOf('=');
      if (equals >= 0) {
        options.put(option.substring(0, equals), decode(option.substring(equals + 1)));
      } else if (!option.isEmpty()) {
        options.put(option, "");
      }
    }
    String schema = options.get(DatabaseUrl.Postgres.SCHEMA_OPTION);
    if (schema != null && !SCHEMA.matcher(schema).matches()) {
      throw new BadValue(
          "has a currentSchema that is not one name of up to 63 letters, digits and underscores");
    }
    return options;
  }

  private static String decode(String text) {
    try {
      return URLDecoder.decode(text, UTF_8);
    } catch (IllegalArgumentException e) {
      throw new BadValue("has a % without two hex digits; write a percent sign as %25");
    }
  }

  private static boolean startsWith(String text, String prefix) {
    return text.regionMatches(/* ignoreCase= */ true, 0, prefix, 0, prefix.length());
  }

  private static BadValue malformed() {
    return new BadValue(
        "is not of the form jdbc:postgresql://host:port/database?user=name&password=secret"
            + " (with several hosts, it needs quotes)");
  }
}
