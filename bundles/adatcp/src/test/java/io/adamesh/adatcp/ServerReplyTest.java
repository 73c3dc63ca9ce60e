package io.adamesh.adatcp;

import static io.adamesh.api.call.CommandCode.L1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.MessageCheck;
import io.adamesh.api.call.ReplyBuilder;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.driver.FramingException;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.UnpooledByteBufAllocator;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ServerReplyTest {
  private static final ByteBufAllocator HEAP =
      new UnpooledByteBufAllocator(/* preferDirect= */ false);
  private static final int RECORD_ABD = Message.MIN_BYTES + Message.ABD_BYTES;

  private final Message request =
      RequestBuilder.of(L1).input('F', "AA.").output('R', 4).build(HEAP);
  private final Message reply = Message.reply(Architecture.LITTLE_ASCII);

  private ByteBuf answer(int response) {
    ReplyBuilder builder =
        new ReplyBuilder(request).buffer(1, ByteBuffer.wrap(new byte[] {1, 2, 3, 4}));
    builder.control().setError(response, 7);
    return DataFrame.reply(builder.build(HEAP), Architecture.LITTLE_ASCII, 2, ConnectionId.NONE);
  }

  private void assertRefused(ByteBuf frame, String cause) {
    assertThatThrownBy(() -> ServerReply.complete(frame, request, reply))
        .isInstanceOf(FramingException.class)
        .hasMessageContaining(cause);
    assertThat(frame.refCnt()).isZero();
  }

  @Test
  void shouldKeepAGoodReplyAndCutItsSurplus() {
    ByteBuf frame = answer(0);
    int length = frame.writerIndex();

    assertThat(ServerReply.complete(frame.writeZero(9), request, reply)).isSameAs(frame);
    assertThat(frame.writerIndex()).isEqualTo(length);
    assertThat(reply.bufferBytes(1)).containsExactly(1, 2, 3, 4);
  }

  @Test
  void shouldSupplyTheDescriptionsThatAnErrorLacks() {
    ByteBuf frame = answer(113).writerIndex(Message.MIN_BYTES);
    ServerReply.complete(frame, request, reply);

    assertThat(frame.refCnt()).isZero();
    assertThat(List.of(reply.response(), reply.subcode())).containsExactly(113, 7);
    assertThat(reply.bufferSize(1)).isEqualTo(4);
    assertThat(reply.bufferLength(1)).isZero();
  }

  @Test
  void shouldNeverPassSuccessWithItsDataMissing() {
    assertRefused(answer(0).writerIndex(Message.MIN_BYTES), "buffers");
    assertRefused(answer(0).writerIndex(RECORD_ABD + Message.ABD_BYTES + 3), "buffer 2");
    assertRefused(answer(0).writerIndex(Message.HEADROOM), "no control block");
    assertRefused(
        FrameHeader.write(answer(0), FrameType.DATA_ERROR, ConnectionId.NONE), "DATA_ERROR");
  }

  @Test
  void shouldRefuseBuffersThatTheCallDidNotHave() {
    assertRefused(answer(0).setByte(RECORD_ABD + 4, 'M'), "not those of its call");
    assertRefused(
        answer(0).writeZero(1).setLongLE(RECORD_ABD + 16, 5).setLongLE(RECORD_ABD + 32, 5),
        "not those of its call");
  }

  @Test
  void shouldMakeASoundReplyOrAFramingFaultOfAnyFrame() {
    int sound = 0;
    for (int seed = 0; seed < 20_000; seed++) {
      Random random = new Random(seed);
      ByteBuf frame = FramesTest.mutated(answer(random.nextBoolean() ? 0 : 113), random);
      Throwable fault = catchThrowable(() -> ServerReply.complete(frame, request, reply));
      if (fault == null) {
        assertThat(MessageCheck.faultOf(reply)).as("seed %d", seed).isNull();
        assertThat(reply.bufferLength(1)).as("seed %d", seed).isLessThanOrEqualTo(4);
        reply.unwrap().release();
        sound++;
      } else {
        assertThat(fault).as("seed %d", seed).isInstanceOf(FramingException.class);
        assertThat(frame.refCnt()).as("seed %d", seed).isZero();
      }
    }
    assertThat(sound).isBetween(2000, 18_000);
  }
}
