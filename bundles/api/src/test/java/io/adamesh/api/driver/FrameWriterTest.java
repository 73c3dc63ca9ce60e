package io.adamesh.api.driver;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class FrameWriterTest {
  private final SteppedLoop loop = new SteppedLoop();
  private final EmbeddedChannel channel = new EmbeddedChannel();
  private final FrameWriter writer = new FrameWriter(channel, loop);

  private void write(int bytes) {
    writer.write(Unpooled.wrappedBuffer(new byte[bytes]));
  }

  private List<Integer> sent() {
    return channel.outboundMessages().stream()
        .map(each -> ((ByteBuf) each).readableBytes())
        .toList();
  }

  @AfterEach
  void release() {
    channel.finishAndReleaseAll();
  }

  @Test
  void shouldSendSmallFramesAtTheEndOfEachTurn() {
    write(1);
    write(2);
    assertThat(sent()).isEmpty();

    loop.tasks.remove().run();
    assertThat(loop.tasks).isEmpty();
    write(3);
    assertThat(sent()).containsExactly(1, 2);

    loop.tasks.remove().run();
    assertThat(sent()).containsExactly(1, 2, 3);
  }

  @Test
  void shouldSendALargeFrameAtOnceAndInItsTurn() {
    write(1);
    write(65_536);

    assertThat(sent()).containsExactly(1, 65_536);
  }

  @Test
  void shouldSendWhatWaitsWhenAskedTo() {
    write(1);
    writer.flush();

    assertThat(sent()).containsExactly(1);
  }
}
