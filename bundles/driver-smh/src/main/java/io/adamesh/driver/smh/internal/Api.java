package io.adamesh.driver.smh.internal;

import io.adamesh.api.Messages;
import io.adamesh.api.Text;
import io.adamesh.api.operator.Logins;
import io.adamesh.api.operator.RemoteCommands;
import io.adamesh.api.operator.RemoteCommands.Answer;
import io.adamesh.api.operator.RemoteCommands.Outcome;
import io.adamesh.api.operator.RemoteCommands.Request;
import io.adamesh.api.operator.Role;
import io.adamesh.api.operator.Throttle;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Logs a request's user in, and passes the request on. It waits, so it never runs on a loop. */
final class Api {
  private static final Pattern BASIC = Pattern.compile("(?i)Basic +(\\S+)");
  private static final int LONGEST_NAME = 256;

  final AtomicLong requests = new AtomicLong();
  final AtomicLong failedLogins = new AtomicLong();

  private final RemoteCommands commands;
  private final Logins logins;
  private final Messages messages;
  private final Throttle loginGuesses = new Throttle(System::nanoTime);
  private final Throttle passwordGuesses = new Throttle(System::nanoTime);

  private record Login(String user, Role role) {}

  Api(RemoteCommands commands, Logins logins, Messages messages) {
    this.commands = commands;
    this.logins = logins;
    this.messages = messages;
  }

  Reply answer(Inquiry inquiry) {
    requests.incrementAndGet();
    try {
      refusePages(inquiry);
      Login login = logIn(inquiry);
      Question question = Question.of(inquiry);
      Answer answer = ask(login, question);
      return question.sought().isEmpty() || answer.outcome() != Outcome.DONE
          ? Reply.of(answer)
          : lookUp(answer, question.sought());
    } catch (Rejection rejection) {
      return rejection.reply();
    }
  }

  /** A browser adds a login that it remembers to the requests of any site's page. */
  private static void refusePages(Inquiry inquiry) {
    if (inquiry.headers().contains("Origin")
        || !Set.of("", "none").contains(inquiry.header("Sec-Fetch-Site"))) {
      throw new Rejection(403, "Requests from web pages are refused");
    }
  }

  private Login logIn(Inquiry inquiry) {
    String[] given = credentialsIn(inquiry);
    String user = given[0];
    // Some directories ignore a name's case.
    String key = inquiry.address() + " " + user.strip().toLowerCase(Locale.ROOT);
    requireAllowed(loginGuesses, key);
    // Some directories take an empty password for an anonymous login, and let it succeed.
    Optional<List<String>> roles =
        given[1].isEmpty() ? Optional.empty() : logins.rolesOf(user, given[1]);
    if (roles.isEmpty()) {
      loginGuesses.onFailure(key);
      failedLogins.incrementAndGet();
      messages.issue(
          "AMH1810W", "The login of user " + user + " from " + inquiry.address() + " has failed");
      throw new Rejection(401, "The user or the password is wrong");
    }
    return new Login(
        user,
        Role.highestOf(roles.get())
            .orElseThrow(
                () ->
                    new Rejection(
                        403,
                        "User " + user + " has none of the roles viewer, operator and admin")));
  }

  private static String[] credentialsIn(Inquiry inquiry) {
    Matcher basic = BASIC.matcher(inquiry.header("Authorization"));
    if (!basic.matches()) {
      throw new Rejection(401, "Log in as a user of Karaf, with basic authentication");
    }
    String[] given;
    try {
      given =
          new String(Base64.getDecoder().decode(basic.group(1)), StandardCharsets.UTF_8)
              .split(":", 2);
    } catch (IllegalArgumentException notBase64) {
      throw new Rejection(401, "The header Authorization is not in Base64");
    }
    if (given.length < 2 || given[0].length() > LONGEST_NAME) {
      throw new Rejection(
          401,
          "The login must be user:password, with a name of at most "
              + LONGEST_NAME
              + " characters");
    }
    return given;
  }

  private Answer ask(Login login, Question question) {
    String key = login.user().strip().toLowerCase(Locale.ROOT);
    if (!question.password().isEmpty()) {
      requireAllowed(passwordGuesses, key);
    }
    Answer answer =
        commands.ask(
            new Request(
                question.node(),
                login.user(),
                login.role(),
                question.password(),
                question.kind(),
                question.text(),
                question.timeout()));
    if (answer.outcome() == Outcome.WRONG_PASSWORD) {
      passwordGuesses.onFailure(key);
    }
    return answer;
  }

  private static void requireAllowed(Throttle throttle, String key) {
    if (!throttle.allows(key)) {
      throw new Rejection(
          429, "Too many wrong passwords; try again in " + Throttle.INTERVAL.toSeconds() + " s");
    }
  }

  private static Reply lookUp(Answer answer, String sought) {
    Map<String, Object> body = new LinkedHashMap<>(answer.body());
    List<?> found =
        ((List<?>) body.getOrDefault("nodes", List.of()))
            .stream()
                .filter(
                    row ->
                        row instanceof Map<?, ?> node
                            && (sought.equalsIgnoreCase(String.valueOf(node.get("node")))
                                || sought.matches("0*" + node.get("id"))))
                .toList();
    if (found.isEmpty()) {
      return new Reply(
          404,
          "refused",
          Map.of(
              "message",
              Text.printable("No node that can be reached has the name or ID " + sought)));
    }
    body.put("nodes", found);
    return Reply.of(new Answer(Outcome.DONE, body));
  }
}
