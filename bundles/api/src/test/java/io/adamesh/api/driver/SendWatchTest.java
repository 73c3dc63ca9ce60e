package io.adamesh.api.driver;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.Loop;
import io.adamesh.api.Registration;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.channel.embedded.EmbeddedChannel;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SendWatchTest {
  private static final int BACKLOG_BYTES = 100_000;

  private final Queue<Runnable> tasks = new ArrayDeque<>();
  private final List<Runnable> timers = new ArrayList<>();
  private final List<String> causes = new ArrayList<>();
  private final List<ChannelPromise> unsent = new ArrayList<>();
  private final EmbeddedChannel channel =
      new EmbeddedChannel(
          new SlowSocket(),
          new SendWatch(new SteppedLoop(), () -> Duration.ofSeconds(90), causes::add));

  /** Never flushes, and leaves it to the test when a write counts as sent. */
  private final class SlowSocket extends ChannelOutboundHandlerAdapter {
    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
      unsent.add(promise);
      context.write(message);
    }

    @Override
    public void flush(ChannelHandlerContext context) {}
  }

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
      timers.add(task);
      return () -> timers.remove(task);
    }

    @Override
    public ByteBufAllocator allocator() {
      return ByteBufAllocator.DEFAULT;
    }

    @Override
    public void execute(Runnable task) {
      tasks.add(task);
    }
  }

  @BeforeEach
  void causeABacklog() {
    channel.write(Unpooled.wrappedBuffer(new byte[BACKLOG_BYTES]));
    tasks.remove().run();
  }

  @Test
  void shouldCloseAConnectionWhoseBacklogDoesNotMove() {
    timers.get(0).run();
    assertThat(causes).containsExactly("a send took longer than SENDTIME=90");
  }

  @Test
  void shouldStartTheTimeAgainWhenABacklogMovesWithoutEnding() {
    Runnable first = timers.get(0);
    unsent.forEach(ChannelPromise::setSuccess);
    tasks.remove().run();

    assertThat(channel.isWritable()).isFalse();
    assertThat(timers).hasSize(1).doesNotContain(first);
  }
}
