package io.adamesh.cli.internal;

import io.adamesh.adatcp.client.AdatcpClient;
import io.adamesh.api.Text;
import java.io.IOException;
import java.net.URL;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file, and the server that leads to it. */
record FileAddress(String host, int port, int dbid, int file) {
  private static final int MAX_ID = 65535;
  private static final Pattern URL =
      Pattern.compile("(?i)adatcp://(?:\\[([^\\]]+)]|([^:/\\s]+)):(\\d+)/?");
  private static final Pattern FILE = Pattern.compile("(\\d+)\\.(\\d+)");

  /** Longer than a node's default REPLYTIM, so that its response 224 arrives first. */
  private static final Duration TIMEOUT = Duration.ofSeconds(70);

  static FileAddress parse(String urlText, String fileText) {
    Matcher url = match(URL, urlText, "adatcp://HOST:PORT");
    Matcher name = match(FILE, fileText, "DBID.FILE");
    return new FileAddress(
        url.group(1) != null ? url.group(1) : url.group(2),
        (int) Arguments.number("the port", url.group(3), 1, MAX_ID),
        (int) Arguments.number("the DBID", name.group(1), 0, MAX_ID),
        (int) Arguments.number("the file number", name.group(2), 1, MAX_ID));
  }

  AdatcpClient connect() {
    try {
      return AdatcpClient.connect(host, port, TIMEOUT);
    } catch (UnknownHostException e) {
      throw Refusal.failed("cannot connect to " + server() + ": the host is unknown");
    } catch (IOException e) {
      throw Refusal.failed("cannot connect to " + server() + ": " + Text.causeOf(e));
    }
  }

  String server() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }

  String name() {
    return dbid + "." + file;
  }

  private static Matcher match(Pattern pattern, String word, String form) {
    Matcher matcher = pattern.matcher(word);
    if (!matcher.matches()) {
      throw Refusal.usage(word + " is not of the form " + form);
    }
    return matcher;
  }
}
