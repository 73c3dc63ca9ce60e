package io.adamesh.cas.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.driver.FramingException;
import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import io.netty.buffer.Unpooled;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.UUID;

/** The first frame between the members of a group. */
public final class GreetingFuzz implements FuzzTarget {
  @Override
  public List<byte[]> seeds() {
    InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 5701);
    return List.of(
        Inputs.taken(
            new Greeting("PROD", "EDGE", address, new UUID(1, 2)).writeTo(Unpooled.buffer())));
  }

  @Override
  public boolean accepts(byte[] input) {
    if (input.length > Greeting.MOST_BYTES) {
      return false;
    }
    Greeting greeting;
    try {
      greeting = Greeting.readFrom(Unpooled.wrappedBuffer(input));
    } catch (FramingException refusal) {
      return false;
    }
    assertThat(Greeting.readFrom(greeting.writeTo(Unpooled.buffer()))).isEqualTo(greeting);
    return true;
  }
}
