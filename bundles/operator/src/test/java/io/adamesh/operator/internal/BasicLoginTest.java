package io.adamesh.operator.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.operator.Throttle;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** Who may read /metrics. */
class BasicLoginTest {
  private static final String HERE = "127.0.0.1";

  private final AtomicLong nanos = new AtomicLong();
  private final List<String> log = new ArrayList<>();
  private final BasicLogin login =
      new BasicLogin(
          (user, password) ->
              password.equals("pass:wörd") || password.isEmpty()
                  ? Optional.of(List.of(user))
                  : Optional.empty(),
          new Throttle(nanos::get),
          (id, text) -> log.add(text));

  @Test
  void shouldAdmitOnlyUsersWithOneOfOurRoles() {
    assertThat(List.of("viewer", "operator", "admin"))
        .allMatch(role -> status(role + ":pass:wörd", HERE) == 200);
    assertThat(status("ssh:pass:wörd", HERE)).isEqualTo(403);
  }

  @Test
  void shouldChallengeAMissingMalformedOrEmptyLogin() {
    assertThat(login.statusFor(null, HERE)).isEqualTo(401);
    assertThat(login.statusFor("Basic %%%", HERE)).isEqualTo(401);
    assertThat(login.statusFor("Bearer abcd", HERE)).isEqualTo(401);
    assertThat(status("viewer", HERE)).isEqualTo(401);
    assertThat(status("viewer:", HERE)).isEqualTo(401);
  }

  @Test
  void shouldSlowDownOnlyTheAddressThatGaveWrongPasswords() {
    for (int i = 0; i < Throttle.FREE_TRIES; i++) {
      assertThat(status("Viewer:mistyped", HERE)).isEqualTo(401);
    }

    assertThat(status("viewer:pass:wörd", HERE)).isEqualTo(429);
    assertThat(status("viewer:pass:wörd", "127.0.0.2")).isEqualTo(200);
    nanos.addAndGet(Throttle.INTERVAL.toNanos());
    assertThat(status("viewer:pass:wörd", HERE)).isEqualTo(200);
    assertThat(log).hasSize(Throttle.FREE_TRIES).noneMatch(line -> line.contains("mistyped"));
  }

  private int status(String credentials, String address) {
    return login.statusFor(
        "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8)), address);
  }
}
