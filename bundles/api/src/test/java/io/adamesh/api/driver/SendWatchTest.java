package io.adamesh.api.driver;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.channel.embedded.EmbeddedChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SendWatchTest {
  private static final int BACKLOG_BYTES = 100_000;

  private final SteppedLoop loop = new SteppedLoop();
  private final Queue<Runnable> tasks = loop.tasks;
  private final List<Runnable> timers = loop.timers;
  private final List<String> causes = new ArrayList<>();
  private final List<ChannelPromise> unsent = new ArrayList<>();
  private final EmbeddedChannel channel =
      new EmbeddedChannel(
          new SlowSocket(), new SendWatch(loop, () -> Duration.ofSeconds(90), causes::add));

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
