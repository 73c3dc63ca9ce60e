package io.adamesh.api.operator;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ThrottleTest {
  private long now = -5;
  private final Throttle throttle = new Throttle(() -> now);

  @Test
  void shouldAllowOneTryInEachIntervalAfterTheFreeOnes() {
    for (int tries = 0; tries < Throttle.FREE_TRIES; tries++) {
      assertThat(throttle.allows("a")).isTrue();
      throttle.onFailure("a");
    }
    assertThat(throttle.allows("a")).isFalse();
    assertThat(throttle.allows("b")).isTrue();

    now += Throttle.INTERVAL.toNanos();
    assertThat(throttle.allows("a")).isTrue();
    throttle.onFailure("a");
    assertThat(throttle.allows("a")).isFalse();
  }
}
