package io.adamesh.cli.internal;

import io.adamesh.adatcp.client.AdatcpClient;
import io.adamesh.api.Text;
import io.adamesh.deck.tls.TlsFiles;
import io.adamesh.deck.tls.TlsNeeds;
import java.io.IOException;
import java.net.URL;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;

/**
 * A file, and the server that leads to it.
 *
 * @param ssl the folder with the certificates, for a server that is reached over TLS
 */
record FileAddress(String host, int port, int dbid, int file, Optional<Path> ssl) {
  private static final int MAX_ID = 65535;
  private static final Pattern URL =
      Pattern.compile("(?i)adatcps?://(?:\\[([^\\]]+)]|([^:/\\s]+)):(\\d+)/?");
  private static final Pattern FILE = Pattern.compile("(\\d+)\\.(\\d+)");

  /** Longer than a node's default REPLYTIM, so that its response 224 arrives first. */
  private static final Duration TIMEOUT = Duration.ofSeconds(70);

  static FileAddress parse(String urlText, String fileText, String sslFolder) {
    Matcher url = match(URL, urlText, "adatcp://HOST:PORT");
    Matcher name = match(FILE, fileText, "DBID.FILE");
    boolean tls = urlText.toLowerCase(Locale.ROOT).startsWith("adatcps:");
    if (!tls && !sslFolder.isEmpty()) {
      throw Refusal.usage("--ssl needs a URL that begins with adatcps://");
    }
    return new FileAddress(
        url.group(1) != null ? url.group(1) : url.group(2),
        (int) Arguments.number("the port", url.group(3), 1, MAX_ID),
        (int) Arguments.number("the DBID", name.group(1), 0, MAX_ID),
        (int) Arguments.number("the file number", name.group(2), 1, MAX_ID),
        tls ? Optional.of(Arguments.folder(sslFolder, "etc/ssl")) : Optional.empty());
  }

  /** A whole database, as the file 0. */
  static FileAddress ofDatabase(String urlText, int dbid, String sslFolder) {
    FileAddress server = parse(urlText, "0.1", sslFolder);
    return new FileAddress(server.host, server.port, dbid, 0, server.ssl);
  }

  AdatcpClient connect() {
    try {
      return ssl.isPresent()
          ? AdatcpClient.connect(host, port, TIMEOUT, contextOf(ssl.get()))
          : AdatcpClient.connect(host, port, TIMEOUT);
    } catch (UnknownHostException e) {
      throw Refusal.failed("cannot connect to " + server() + ": the host is unknown");
    } catch (IOException e) {
      throw Refusal.failed("cannot connect to " + server() + ": " + Text.causeOf(e));
    }
  }

  private static SSLContext contextOf(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw Refusal.failed(folder + " is not a folder; --ssl names the one that has NETCAF");
    }
    TlsFiles files = TlsFiles.read(folder, folder + "/", TlsNeeds.TO_DIAL);
    if (!files.faults().isEmpty()) {
      throw Refusal.failed(files.faults().get(0).toString());
    }
    return files.material().newContext();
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
