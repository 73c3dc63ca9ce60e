package io.adamesh.itests.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BenchTest {
  @ParameterizedTest
  @ValueSource(ints = {64, 100_000, 20_000_000})
  void shouldNoticeAFrameThatIsNotReleased(int bytes) {
    long before = Bench.framesHeld();
    ByteBuf frame = PooledByteBufAllocator.DEFAULT.buffer(bytes);
    assertThat(Bench.framesHeld()).isGreaterThan(before);
    frame.release();
    assertThat(Bench.framesHeld()).isEqualTo(before);
  }
}
