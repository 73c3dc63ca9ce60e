package io.adamesh.operator.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.operator.Throttle;
import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import java.util.Base64;
import java.util.List;
import java.util.Optional;

/** The login for {@code /metrics}, as a header and as what one encodes. Only one user gets in. */
public final class BasicLoginFuzz implements FuzzTarget {
  private static final String RIGHT = "anna:right";

  @Override
  public List<byte[]> seeds() {
    return Inputs.texts(RIGHT, headerOf(RIGHT.getBytes(UTF_8)));
  }

  @Override
  public boolean accepts(byte[] input) {
    BasicLogin login =
        new BasicLogin(
            (user, password) ->
                Optional.of(List.of("viewer")).filter(any -> RIGHT.equals(user + ":" + password)),
            new Throttle(() -> 0),
            (id, text) -> {});
    boolean right = Inputs.text(input).equals(RIGHT);
    assertThat(login.statusFor(headerOf(input), "127.0.0.1")).isEqualTo(right ? 200 : 401);
    return right || login.statusFor(Inputs.text(input), "127.0.0.1") == 200;
  }

  private static String headerOf(byte[] credentials) {
    return "Basic " + Base64.getEncoder().encodeToString(credentials);
  }
}
