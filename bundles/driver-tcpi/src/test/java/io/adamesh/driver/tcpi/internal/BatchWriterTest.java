package io.adamesh.driver.tcpi.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.Loop;
import io.adamesh.api.Registration;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.Unpooled;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.embedded.EmbeddedChannel;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class BatchWriterTest {
  private final Queue<Runnable> tasks = new ArrayDeque<>();
  private final EmbeddedChannel channel = new EmbeddedChannel();
  private final UnpooledByteBufAllocator memory =
      new UnpooledByteBufAllocator(/* preferDirect= */ true);
  private final BatchWriter writer = new BatchWriter(channel, new SteppedLoop());

  private final class SteppedLoop implements Loop {
    @Override
    public int index() {
      return 0;
    }

    @Override
    public boolean inLoop() {
      return true;
    }

    @Override
    public long nanoTime() {
      return 0;
    }

    @Override
    public Registration schedule(Duration delay, Runnable task) {
      throw new AssertionError("A packet must not wait for a timer");
    }

    @Override
    public ByteBufAllocator allocator() {
      return memory;
    }

    @Override
    public void execute(Runnable task) {
      tasks.add(task);
    }
  }

  @AfterEach
  void checkThatNothingLeaked() {
    channel.finishAndReleaseAll();
    assertThat(memory.metric().usedDirectMemory()).isZero();
  }

  @Test
  void shouldSendAFullBatchBeforeTheTurnEnds() {
    for (int i = 0; i < 40; i++) {
      writer.write(memory.buffer().writeZero(400));
    }
    assertThat(channel.outboundMessages()).hasSize(1);

    tasks.remove().run();

    assertThat(channel.outboundMessages())
        .map(batch -> ((ByteBuf) batch).readableBytes() / 400)
        .containsExactly(32, 8);
  }

  @Test
  void shouldWriteThePacketsOfOneTurnAsOne() {
    for (int i = 0; i < 31; i++) {
      writer.write(memory.buffer().writeZero(400));
    }
    assertThat(channel.outboundMessages()).isEmpty();
    assertThat(tasks).hasSize(1);

    tasks.remove().run();

    assertThat(channel.outboundMessages())
        .singleElement()
        .matches(batch -> ((ByteBuf) batch).readableBytes() == 31 * 400);
  }

  @Test
  void shouldKeepSmallAndLargePacketsInOrder() {
    Random random = new Random(1);
    ByteBuf expected = Unpooled.buffer();
    for (int i = 0; i < 200; i++) {
      byte[] packet = new byte[5 + random.nextInt(10_000)];
      random.nextBytes(packet);
      expected.writeBytes(packet);
      writer.write(memory.buffer().writeBytes(packet).skipBytes(3));
    }
    tasks.remove().run();

    ByteBuf sent = Unpooled.buffer();
    channel.outboundMessages().forEach(part -> sent.writeBytes((ByteBuf) part));
    assertThat(sent).isEqualTo(expected);
  }
}
