package io.adamesh.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.adamesh.api.Text;
import io.adamesh.deck.DriverKind;
import java.io.PrintStream;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** {@code adamesh cmd}: one operator command, or the console, through DRIVER SMH. */
final class CmdCommand {
  private static final String NODE = "--node";
  private static final String CONSOLE = "--console";
  private static final String FROM = "--from";
  private static final String TIMEOUT = "--timeout";
  private static final String NODE_PASSWORD_FILE = "--node-password-file";

  /** Beyond the node's own time-out, so that its answer comes first. */
  private static final Duration MARGIN = Duration.ofSeconds(10);

  /** Each at the index of its exit status. */
  private static final List<String> OUTCOMES =
      List.of("done", "refused", "bad-request", "not-allowed", "unreachable", "unknown");

  private CmdCommand() {}

  static int run(
      List<String> words, Map<String, String> environment, PrintStream out, PrintStream err) {
    Arguments arguments =
        new Arguments(
            "cmd",
            words,
            Set.of(Listing.JSON, CONSOLE),
            Set.of(
                Site.URL,
                Site.ETC,
                Site.USER,
                Site.PASSWORD_FILE,
                NODE,
                NODE_PASSWORD_FILE,
                FROM,
                TIMEOUT));
    if (arguments.has(CONSOLE) != arguments.positional().isEmpty()) {
      throw Refusal.usage("cmd takes either a command or " + CONSOLE);
    }
    if (arguments.has(FROM) && !arguments.has(CONSOLE)) {
      throw Refusal.usage(FROM + " needs " + CONSOLE);
    }
    Map<?, ?> answer = answerTo(new Site(arguments, environment));
    int status = OUTCOMES.indexOf(String.valueOf(answer.get("outcome")));
    if (arguments.has(Listing.JSON)) {
      out.println(Json.of(answer));
    } else if (status == 0) {
      print(answer, out, err);
    } else {
      err.println("adamesh: " + Text.printable(String.valueOf(answer.get("message"))));
    }
    return status;
  }

  /** Its own failures take the form of the driver's, so that --json always prints an outcome. */
  private static Map<?, ?> answerTo(Site site) {
    try {
      Map<?, ?> answer = ask(site);
      if (!OUTCOMES.contains(String.valueOf(answer.get("outcome")))) {
        throw Refusal.of(Refusal.UNKNOWN, "the answer is not one of DRIVER SMH");
      }
      return answer;
    } catch (Refusal refusal) {
      if (refusal.status() == Refusal.USAGE) {
        throw refusal;
      }
      return Map.of("outcome", OUTCOMES.get(refusal.status()), "message", Text.causeOf(refusal));
    }
  }

  private static Map<?, ?> ask(Site site) {
    Arguments arguments = site.arguments();
    long seconds =
        arguments.has(TIMEOUT) ? Arguments.number(TIMEOUT, arguments.text(TIMEOUT), 1, 3600) : 60;
    long from =
        arguments.has(FROM) ? Arguments.number(FROM, arguments.text(FROM), 0, Long.MAX_VALUE) : 1;
    String query =
        "?timeout="
            + seconds
            + (arguments.has(NODE) ? "&node=" + encoded(arguments.text(NODE)) : "");
    Duration patience = MARGIN.plusSeconds(seconds);
    Http http = new Http(arguments.has(Site.URL) ? arguments.text(Site.URL) : urlInDeck(site));
    HttpRequest.Builder request =
        arguments.has(CONSOLE)
            ? http.get("/v1/console" + query + "&from=" + from, patience)
            : http.post(
                "/v1/command" + query,
                patience,
                Map.of("command", String.join(" ", arguments.positional())));
    site.secret(NODE_PASSWORD_FILE, "ADAMESH_NODE_PASSWORD")
        .ifPresent(password -> request.header("Adamesh-Password", encoded(password)));
    return http.send(request.header("Authorization", site.authorization()));
  }

  private static String urlInDeck(Site site) {
    return site.deck().drivers(DriverKind.SMH).stream()
        .findFirst()
        .map(driver -> "http://" + Site.addressOf(driver))
        .orElseThrow(
            () ->
                Refusal.of(
                    Refusal.UNREACHABLE,
                    "the deck in "
                        + site.etc()
                        + " has no DRIVER SMH; add that line and RELOAD, or name another node's with "
                        + Site.URL));
  }

  private static String encoded(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  private static void print(Map<?, ?> answer, PrintStream out, PrintStream err) {
    if (answer.get("lost") instanceof Number lost && lost.longValue() > 0) {
      err.println(
          "adamesh: " + lost + " earlier lines are no longer kept; LOGSIZE says how much is");
    }
    for (Object line : Json.listIn(answer, "lines")) {
      out.println(
          Text.printable(
              line instanceof Map<?, ?> entry
                  ? entry.get("number") + " " + entry.get("time") + " " + entry.get("text")
                  : String.valueOf(line)));
    }
    if (Boolean.TRUE.equals(answer.get("truncated"))) {
      err.println("adamesh: there were more lines than one answer holds");
    }
  }
}
