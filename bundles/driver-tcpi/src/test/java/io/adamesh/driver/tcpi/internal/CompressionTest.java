package io.adamesh.driver.tcpi.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.adamesh.api.driver.FramingException;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.UnpooledByteBufAllocator;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompressionTest {
  private final UnpooledByteBufAllocator allocator = new UnpooledByteBufAllocator(false, true);
  private final Compression compression = new Compression();

  @AfterEach
  void checkThatAllIsReleased() {
    compression.close();
    assertThat(allocator.metric().usedHeapMemory()).isZero();
  }

  @Test
  void shouldRestoreAnyPacketAndNeverMakeOneLonger() {
    long seed = Long.getLong("adamesh.seed", 1);
    Random random = new Random(seed);
    int compressed = 0;
    for (int round = 0; round < 300; round++) {
      byte[] bytes = new byte[5 + random.nextInt(20_000)];
      int variety = 1 + random.nextInt(400);
      for (int at = 0; at < bytes.length; at++) {
        bytes[at] = (byte) random.nextInt(variety);
      }
      ByteBuf packet = allocator.buffer().writeBytes(bytes);

      ByteBuf frame = compression.deflate(packet);

      assertThat(frame.writerIndex()).as("seed %d", seed).isLessThanOrEqualTo(bytes.length);
      if (frame != packet) {
        compressed++;
        ByteBuf restored = compression.inflate(frame);
        assertThat(ByteBufUtil.getBytes(restored)).as("seed %d", seed).isEqualTo(bytes);
        restored.release();
      }
      frame.release();
    }
    assertThat(compressed).isGreaterThan(50);
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 0, 999, 1001, Compression.LARGEST + 1})
  void shouldRefuseAFrameThatClaimsAnotherLength(int length) {
    ByteBuf frame = compression.deflate(allocator.buffer().writeZero(1000));

    assertThatThrownBy(() -> compression.inflate(frame.setInt(LinkFrame.HEADER_BYTES, length)))
        .isInstanceOf(FramingException.class);
    frame.release();
  }

  @Test
  void shouldRefuseADamagedFrame() {
    ByteBuf frame = compression.deflate(allocator.buffer().writeZero(1000));
    int last = frame.writerIndex() - 1;

    assertThatThrownBy(() -> compression.inflate(frame.setByte(last, ~frame.getByte(last))))
        .hasMessageContaining("damaged");
    frame.release();
  }
}
