package io.adamesh.api.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.embedded.EmbeddedChannel;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FrameReaderTest {
  private static final int SKIPPED_LENGTH = 13;

  private final UnpooledByteBufAllocator memory =
      new UnpooledByteBufAllocator(/* preferDirect= */ true);
  private final List<byte[]> frames = new ArrayList<>();
  private final EmbeddedChannel channel = new EmbeddedChannel(new LengthFirst());
  private ByteBuf lastFrame;
  private int mostRoom = Integer.MAX_VALUE;

  /** Reads frames that start with their length. */
  private final class LengthFirst extends FrameReader {
    @Override
    protected int lengthOf(ByteBuf start) {
      if (start.readableBytes() < Integer.BYTES) {
        return UNKNOWN;
      }
      int length = start.getInt(start.readerIndex());
      if (length < Integer.BYTES) {
        throw new FramingException("too short");
      }
      if (length == SKIPPED_LENGTH) {
        skip(length);
        return UNKNOWN;
      }
      return length;
    }

    @Override
    protected boolean hasRoomFor(int bytes, int length) {
      return bytes <= mostRoom;
    }

    @Override
    protected void onFrame(ByteBuf frame) {
      lastFrame = frame;
      frames.add(ByteBufUtil.getBytes(frame, 0, frame.writerIndex()));
      frame.release();
    }
  }

  @BeforeEach
  void countMemory() {
    channel.config().setAllocator(memory);
  }

  @AfterEach
  void checkThatNothingLeaked() {
    channel.finishAndReleaseAll();
    assertThat(reserved()).isZero();
  }

  private long reserved() {
    return memory.metric().usedDirectMemory() + memory.metric().usedHeapMemory();
  }

  private static byte[] frame(int length) {
    byte[] frame = new byte[length];
    new Random(length).nextBytes(frame);
    return ByteBuffer.wrap(frame).putInt(length).array();
  }

  private static byte[] joined(byte[]... parts) {
    return ByteBufUtil.getBytes(Unpooled.copiedBuffer(parts));
  }

  private void feed(byte[] bytes, int from, int to) {
    channel.writeInbound(memory.buffer().writeBytes(bytes, from, to - from));
  }

  @Test
  void shouldFindTheSameFramesWhereverTheReadsAreSplit() {
    byte[] stream = joined(frame(9), frame(4), frame(SKIPPED_LENGTH), frame(30), frame(5));
    for (int first = 0; first <= stream.length; first++) {
      for (int second = first; second <= stream.length; second++) {
        frames.clear();
        feed(stream, 0, first);
        feed(stream, first, second);
        feed(stream, second, stream.length);
        assertThat(frames)
            .as("split at %d and %d", first, second)
            .containsExactly(frame(9), frame(4), frame(30), frame(5));
      }
    }
  }

  @Test
  void shouldKeepOnlyTheStartOfAFrameThatFindsNoRoom() {
    byte[] stream = joined(frame(100_000), frame(9));
    for (int room : new int[] {0, 30_000}) {
      for (int step : new int[] {1, 1000, 5000, stream.length}) {
        mostRoom = room;
        frames.clear();
        for (int at = 0; at < stream.length; at += step) {
          feed(stream, at, Math.min(stream.length, at + step));
        }
        assertThat(frames).containsExactly(Arrays.copyOf(stream, 4096), frame(9));
      }
    }
  }

  @Test
  void shouldPutALargeFrameTogetherFromReadsOfAnySize() {
    byte[] stream = joined(frame(300_000), frame(6));
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      frames.clear();
      int at = 0;
      while (at < stream.length) {
        int to = Math.min(stream.length, at + 1 + random.nextInt(1 << random.nextInt(18)));
        feed(stream, at, to);
        at = to;
      }
      assertThat(frames).as("seed %d", seed).containsExactly(frame(300_000), frame(6));
    }
  }

  @Test
  void shouldPassOnAReadThatIsOneFrameUncopied() {
    ByteBuf read = memory.buffer().writeBytes(frame(20));
    channel.writeInbound(read);
    assertThat(lastFrame).isSameAs(read);
  }

  @Test
  void shouldReserveMemoryForWhatCameAndNotForWhatIsClaimed() {
    feed(ByteBuffer.allocate(100).putInt(Integer.MAX_VALUE).array(), 0, 100);
    assertThat(reserved()).isBetween(100L, 400L);
    feed(new byte[900], 0, 900);
    assertThat(reserved()).isBetween(1000L, 4000L);
  }

  @Test
  void shouldReadNothingAfterAFault() {
    byte[] stream = joined(frame(8), new byte[4], frame(9));
    assertThatThrownBy(() -> feed(stream, 0, stream.length)).isInstanceOf(FramingException.class);
    feed(frame(10), 0, 10);
    assertThat(frames).containsExactly(frame(8));
  }
}
