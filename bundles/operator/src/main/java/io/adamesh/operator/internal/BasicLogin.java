package io.adamesh.operator.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.adamesh.api.Messages;
import io.adamesh.api.operator.Logins;
import io.adamesh.api.operator.Role;
import io.adamesh.api.operator.Throttle;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;

/** HTTP's basic authentication, for any user who has one of our roles. */
final class BasicLogin {
  static final int TOO_MANY_REQUESTS = 429;
  private static final Pattern BASIC = Pattern.compile("(?i)Basic +(\\S+)");
  private static final int LONGEST_KEPT_NAME = 64;

  private final Logins logins;
  private final Throttle guesses;
  private final Messages messages;

  BasicLogin(Logins logins, Throttle guesses, Messages messages) {
    this.logins = logins;
    this.guesses = guesses;
    this.messages = messages;
  }

  /** The HTTP status that a request with this header deserves. */
  int statusFor(@Nullable String authorization, String address) {
    String given = decode(authorization);
    int colon = given.indexOf(':');
    if (colon < 0) {
      return HttpServletResponse.SC_UNAUTHORIZED;
    }
    String user = given.substring(0, colon);
    String password = given.substring(colon + 1);
    String name = user.strip();
    String shown = name.substring(0, Math.min(name.length(), LONGEST_KEPT_NAME));
    // Some directories ignore a name's case.
    String key = address + " " + shown.toLowerCase(Locale.ROOT);
    if (!guesses.allows(key)) {
      return TOO_MANY_REQUESTS;
    }
    // Some directories take an empty password for an anonymous login, and let it succeed.
    Optional<List<String>> roles =
        password.isEmpty() ? Optional.empty() : logins.rolesOf(user, password);
    if (roles.isEmpty()) {
      guesses.onFailure(key);
      messages.issue(
          "AMH0930W",
          "The login of user " + shown + " from " + address + " for /metrics has failed");
      return HttpServletResponse.SC_UNAUTHORIZED;
    }
    return Role.highestOf(roles.get()).isPresent()
        ? HttpServletResponse.SC_OK
        : HttpServletResponse.SC_FORBIDDEN;
  }

  private static String decode(@Nullable String authorization) {
    Matcher basic = BASIC.matcher(authorization == null ? "" : authorization);
    try {
      return basic.matches() ? new String(Base64.getDecoder().decode(basic.group(1)), UTF_8) : "";
    } catch (IllegalArgumentException notBase64) {
      return "";
    }
  }
}
