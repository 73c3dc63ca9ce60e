package io.adamesh.cli.internal;

import io.adamesh.adatcp.client.AdatcpClient;
import io.adamesh.api.Text;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.call.Response;
import io.adamesh.deck.Deck;
import io.adamesh.deck.DriverKind;
import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * {@code adamesh ping}: opens and closes a session that may only read, as any client would, and
 * reads a file's fields if one is named. That alone decides the exit status. The node's reports
 * then add the hops and the causes.
 */
final class PingCommand {
  private static final String HTTP = "--http";

  /** Holds the longest list of fields. */
  private static final int FIELD_LIST_BYTES = 60_000;

  private final Site site;
  private final PrintStream out;
  private final int dbid;

  /** 0 if none is named. */
  private final int file;

  private final FileAddress address;

  /** The deck's node, if the address is the deck's. */
  private final Optional<String> node;

  private final Optional<Http> management;

  private PingCommand(Site site, PrintStream out) {
    this.site = site;
    this.out = out;
    Arguments arguments = site.arguments();
    String name = arguments.positional().get(0);
    int dot = name.indexOf('.');
    dbid = (int) Arguments.number("the DBID", dot < 0 ? name : name.substring(0, dot), 1, 0xFFFF);
    file =
        dot < 0 ? 0 : (int) Arguments.number("the file number", name.substring(dot + 1), 1, 0xFFFF);
    Optional<Deck> deck = arguments.has(Site.URL) ? Optional.empty() : Optional.of(site.deck());
    String url = deck.map(PingCommand::urlIn).orElseGet(() -> arguments.text(Site.URL));
    boolean ownKeys = url.startsWith("adatcps:") && !arguments.has(Listing.SSL);
    address =
        FileAddress.ofDatabase(
            url,
            dbid,
            ownKeys ? site.etc().resolve("ssl").toString() : arguments.text(Listing.SSL));
    node = deck.map(own -> own.node().name());
    management =
        (arguments.has(HTTP)
                ? Optional.of(arguments.text(HTTP))
                : deck.map(
                    own -> "http://127.0.0.1:" + site.variable("ADAMESH_HTTP_PORT").orElse("8181")))
            .map(Http::new);
  }

  static int run(List<String> words, Map<String, String> environment, PrintStream out) {
    Arguments arguments =
        new Arguments(
            "ping",
            words,
            Set.of(),
            Set.of(Site.URL, Site.ETC, Site.USER, Site.PASSWORD_FILE, HTTP, Listing.SSL));
    if (arguments.positional().size() != 1) {
      throw Refusal.usage("ping takes one DBID or DBID.FILE");
    }
    return new PingCommand(new Site(arguments, environment), out).ping();
  }

  static String millis(Duration time) {
    return String.format(Locale.ROOT, "%.1f ms", time.toNanos() / 1e6);
  }

  private static String urlIn(Deck deck) {
    return Stream.concat(
            deck.drivers(DriverKind.TCPX).stream()
                .map(driver -> "adatcp://" + Site.addressOf(driver)),
            deck.drivers(DriverKind.SSL).stream()
                .map(driver -> "adatcps://" + Site.addressOf(driver)))
        .findFirst()
        .orElseThrow(
            () ->
                Refusal.of(
                    Refusal.UNREACHABLE,
                    "node "
                        + deck.node().name()
                        + " has no driver for clients; name one that has with "
                        + Site.URL));
  }

  private int ping() {
    long start = System.nanoTime();
    AdatcpClient connected;
    try {
      connected = address.connect();
    } catch (Refusal refusal) {
      print("FAILED before the first hop, as the node takes no client: " + Text.causeOf(refusal));
      return Refusal.UNREACHABLE;
    }
    print("Connected to " + address.server() + ", " + since(start));
    Message reply;
    try (AdatcpClient client = connected) {
      reply = converse(client);
    } catch (IOException e) {
      print("FAILED: no reply from " + address.server() + ": " + Text.causeOf(e));
      return Refusal.UNKNOWN;
    }
    PingVerdict verdict = PingVerdict.of(reply.response(), reply.subcode());
    explain(verdict, reply);
    print(
        (verdict == PingVerdict.ANSWERS ? "OK" : "FAILED")
            + " for database "
            + dbid
            + ": "
            + verdict.words);
    return verdict.status;
  }

  /** The first reply that is an error, or else the last. */
  private Message converse(AdatcpClient client) throws IOException {
    Message reply =
        call(client, RequestBuilder.of(CommandCode.OP).file(dbid, 0).input('R', "ACC."));
    if (reply.response() != Response.OK) {
      return reply;
    }
    if (file != 0) {
      reply =
          call(
              client,
              RequestBuilder.of(CommandCode.LF).file(dbid, file).output('R', FIELD_LIST_BYTES));
    }
    Message closed = call(client, RequestBuilder.of(CommandCode.CL).file(dbid, 0));
    return reply.response() == Response.OK ? closed : reply;
  }

  private Message call(AdatcpClient client, RequestBuilder request) throws IOException {
    long start = System.nanoTime();
    Message reply = client.call(request);
    String time = since(start);
    print(reply.command() + " got " + Responses.describe(reply) + ", " + time);
    return reply;
  }

  private void explain(PingVerdict verdict, Message reply) {
    try {
      Http http =
          management.orElseThrow(() -> Refusal.failed(HTTP + " names the node's HTTP port"));
      PingWay way = new PingWay(new NodeReports(http, site.authorization()), dbid, file);
      way.steps(node).forEach(this::print);
      if (verdict != PingVerdict.ANSWERS && verdict != PingVerdict.DATABASE_REFUSES) {
        way.cause(reply).ifPresent(this::print);
      }
      if (verdict == PingVerdict.NO_ROUTE) {
        way.linksDown(way.ownNode()).forEach(this::print);
      }
    } catch (Refusal refusal) {
      print("The hops are not shown: " + Text.causeOf(refusal));
    }
  }

  private static String since(long startNanos) {
    return millis(Duration.ofNanos(System.nanoTime() - startNanos));
  }

  private void print(String line) {
    out.println(Text.printable(line));
  }
}
