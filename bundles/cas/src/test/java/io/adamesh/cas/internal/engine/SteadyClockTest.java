package io.adamesh.cas.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.hazelcast.internal.util.Clock;
import java.lang.reflect.Field;
import org.junit.jupiter.api.Test;

/** The engine's clock is set through a property that another version may read differently. */
class SteadyClockTest {
  @Test
  void shouldBecomeTheEnginesClockAndLeaveNoPropertyBehind() throws ReflectiveOperationException {
    SteadyClock.install();

    Field clock = Clock.class.getDeclaredField("CLOCK");
    clock.setAccessible(true);
    assertThat(clock.get(null)).isInstanceOf(SteadyClock.class);
    assertThat(System.getProperties()).doesNotContainKey("com.hazelcast.clock.impl");
  }
}
