package io.adamesh.driver.tcpi.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BacklogTest {
  private final Backlog backlog = new Backlog();

  @Test
  void shouldBeOverdueByTheAgeOfItsOldestPacket() {
    long limit = Backlog.LONGEST_WAIT.toNanos();
    backlog.add(Unpooled.EMPTY_BUFFER, 5);
    backlog.add(Unpooled.EMPTY_BUFFER, limit);

    assertThat(backlog.isOverdue(limit + 5)).isFalse();
    assertThat(backlog.isOverdue(limit + 6)).isTrue();
    backlog.drainTo(ByteBuf::release);
    assertThat(backlog.isOverdue(limit + 6)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"100000,1", "256,1048576"})
  void shouldBeOverdueOnePacketPastItsBounds(int count, int bytes) {
    ByteBuf packet = Unpooled.wrappedBuffer(new byte[bytes]);
    IntStream.range(0, count).forEach(each -> backlog.add(packet, 0));

    assertThat(backlog.isOverdue(0)).isFalse();
    backlog.add(packet, 0);
    assertThat(backlog.isOverdue(0)).isTrue();
  }
}
