package io.adamesh.cas.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.adamesh.api.driver.FramingException;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class GreetingTest {
  private static final InetSocketAddress ONE =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 5701);
  private static final InetSocketAddress TWO =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 5702);
  private static final GroupSettings SETTINGS =
      new GroupSettings("PROD", "ONE", ONE, Set.of(ONE, TWO), true);
  private static final Greeting GOOD = new Greeting("PROD", "TWO", TWO, new UUID(1, 2));

  @Test
  void shouldAdmitOnlyAListedMemberWithItsOwnCertificate() {
    InetSocketAddress unlisted = new InetSocketAddress(InetAddress.getLoopbackAddress(), 5703);
    assertThat(GOOD.objection(SETTINGS, "TWO")).isEmpty();
    assertThat(GOOD.objection(SETTINGS, "SIX")).hasValue("node TWO has the certificate of SIX");
    assertThat(new Greeting("TEST", "TWO", TWO, GOOD.engine()).objection(SETTINGS, "TWO"))
        .hasValue("node TWO belongs to group TEST");
    assertThat(new Greeting("PROD", "ONE", TWO, GOOD.engine()).objection(SETTINGS, "ONE"))
        .isPresent();
    assertThat(
            new Greeting("PROD", "TWO", unlisted, GOOD.engine())
                .objection(SETTINGS, "TWO")
                .orElseThrow())
        .contains("does not list");
  }

  @Test
  void shouldReadWhatItWroteAndRefuseDamageCleanly() {
    byte[] whole = ByteBufUtil.getBytes(GOOD.writeTo(Unpooled.buffer()));
    assertThat(Greeting.readFrom(Unpooled.wrappedBuffer(whole))).isEqualTo(GOOD);
    for (int seed = 0; seed < 2000; seed++) {
      Random random = new Random(seed);
      byte[] damaged = Arrays.copyOf(whole, 1 + random.nextInt(whole.length + 4));
      damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
      Throwable fault = catchThrowable(() -> Greeting.readFrom(Unpooled.wrappedBuffer(damaged)));
      assertThat(fault == null || fault instanceof FramingException)
          .as("seed %d: %s", seed, fault)
          .isTrue();
    }
  }
}
