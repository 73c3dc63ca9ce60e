package io.adamesh.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.adamesh.deck.Deck;
import io.adamesh.deck.DeckReport;
import io.adamesh.deck.DriverParameters;
import io.adamesh.deck.Statement;
import io.adamesh.fields.text.SavedText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;

/** What cmd and ping learn from the distribution and the environment: addresses and passwords. */
record Site(Arguments arguments, Map<String, String> environment) {
  static final String ETC = "--etc";
  static final String URL = "--url";
  static final String USER = "--user";
  static final String PASSWORD_FILE = "--password-file";

  private static final String ADMIN = "admin";
  private static final int LONGEST_PASSWORD_BYTES = 4096;

  Path etc() {
    return Arguments.folder(arguments.text(ETC), "etc");
  }

  Deck deck() {
    DeckReport report = Deck.read(etc());
    if (!report.faults().isEmpty()) {
      throw Refusal.of(
          Refusal.UNREACHABLE,
          "the node's address is unknown, as "
              + etc()
              + " has a fault; "
              + URL
              + " names it: "
              + report.faults().get(0));
    }
    return report.deck();
  }

  /** Where this machine reaches a driver, as HOST:PORT. */
  static String addressOf(Statement driver) {
    String bind = driver.get(DriverParameters.BIND);
    String host = bind.matches("[0.:]+") ? "127.0.0.1" : bind;
    return (host.contains(":") ? "[" + host + "]" : host)
        + ":"
        + driver.get(DriverParameters.SERVERID);
  }

  /** The value of the header Authorization. */
  String authorization() {
    String user = arguments.has(USER) ? arguments.text(USER) : ADMIN;
    String password =
        secret(PASSWORD_FILE, "ADAMESH_PASSWORD")
            .or(() -> user.equals(ADMIN) ? adminPassword() : Optional.empty())
            .orElseThrow(
                () ->
                    Refusal.of(
                        Refusal.NOT_ALLOWED,
                        "the password of user "
                            + user
                            + " is unknown; set ADAMESH_PASSWORD, or name a file with "
                            + PASSWORD_FILE));
    return "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
  }

  /** The first line of the file that an option names, or else a variable. */
  Optional<String> secret(String fileOption, String variable) {
    return arguments.has(fileOption)
        ? Optional.of(firstLine(Arguments.folder(arguments.text(fileOption), "")))
        : variable(variable);
  }

  Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isEmpty());
  }

  private Optional<String> adminPassword() {
    return variable("ADAMESH_ADMIN_PASSWORD")
        .or(
            () ->
                Optional.of(etc().resolve("admin.password"))
                    .filter(Files::isReadable)
                    .map(Site::firstLine));
  }

  private static String firstLine(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return SavedText.of(in.readNBytes(LONGEST_PASSWORD_BYTES))
          .whole()
          .lines()
          .findFirst()
          .filter(line -> !line.isEmpty())
          .orElseThrow(() -> Refusal.usage("the first line of " + file + " has no password"));
    } catch (IOException e) {
      throw Refusal.usage("the password file " + file + " cannot be read");
    }
  }
}
