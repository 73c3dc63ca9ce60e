package io.adamesh.api.call;

import static io.adamesh.api.call.CommandCode.L1;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.buffer.UnpooledByteBufAllocator;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MessageTest {
  private static final ByteBufAllocator HEAP =
      new UnpooledByteBufAllocator(/* preferDirect= */ false);

  static Stream<Architecture> architectures() {
    return Stream.of(false, true)
        .flatMap(
            big ->
                Stream.of(false, true)
                    .map(ebcdic -> new Architecture(big, ebcdic, Architecture.IEEE, "ISO-8859-1")));
  }

  private static Message read(Architecture architecture) {
    return new RequestBuilder(architecture, L1)
        .file(12, 11)
        .set(Acbx.ISN, 0x0102030405L)
        .set(Acbx.OPTIONS, " N")
        .set(Acbx.RESPONSE, 148)
        .input('F', "AA.")
        .output('R', 8)
        .input('F', "AB,AC.")
        .output('R', 1L << 40)
        .build(HEAP);
  }

  private static Message replyIn(ByteBuf frame, Message request) {
    return Message.reply(request.architecture()).wrap(frame, request.bufferCount());
  }

  @ParameterizedTest
  @MethodSource("architectures")
  void shouldLayOutARequestInItsArchitecture(Architecture architecture) {
    byte[] frame = ByteBufUtil.getBytes(read(architecture).frame());
    ByteBuffer numbers = ByteBuffer.wrap(frame).order(architecture.byteOrder());
    String text = new String(frame, architecture.ebcdic() ? Charset.forName("IBM037") : ISO_8859_1);

    assertThat(text.substring(66, 68) + text.substring(70, 72) + text.substring(112, 115))
        .isEqualTo("F2L1 N ");
    assertThat(numbers.getShort(68)).isEqualTo((short) 192);
    assertThat(numbers.getInt(80)).isEqualTo(12);
    assertThat(numbers.getLong(88)).isEqualTo(0x0102030405L);
    assertThat(text.substring(306, 311)).isEqualTo("G2R\0I");
    assertThat(List.of(numbers.getLong(320), numbers.getLong(328), numbers.getLong(336)))
        .containsExactly(8L, 0L, 8L);
    assertThat(frame).hasSize(256 + 4 * 48 + 9);
  }

  @ParameterizedTest
  @MethodSource("architectures")
  void shouldReadTheSameValuesInEachArchitecture(Architecture architecture) {
    Message request = read(architecture);

    assertThat(MessageCheck.faultOf(request)).isNull();
    assertThat(request.command()).isEqualTo(L1);
    assertThat(request.get(Acbx.FILE_NUMBER)).isEqualTo(11);
    assertThat("" + request.option(1) + request.option(2)).isEqualTo(" N");
    assertThat(request.isBlank(Acbx.OPTIONS, 0)).isFalse();
    assertThat(request.isBlank(Acbx.OPTIONS, 2)).isTrue();
    assertThat(request.bufferBytes(request.findBuffer('F', 1)))
        .asString(US_ASCII)
        .isEqualTo("AB,AC.");
    assertThat(request.bufferBytes(request.findBuffer('S', 0))).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("architectures")
  void shouldBuildAReplyThatChangesOnlyOutputs(Architecture architecture) {
    Message request = read(architecture);
    ByteBuf frame =
        new ReplyBuilder(request).buffer(3, ByteBuffer.wrap(new byte[] {4, 5})).build(HEAP);
    Message reply = replyIn(frame, request);

    assertThat(MessageCheck.faultOf(reply)).isNull();
    assertThat(reply.response()).isZero();
    assertThat(reply.get(Acbx.ISN)).isEqualTo(0x0102030405L);
    assertThat(reply.bufferLength(0)).isZero();
    assertThat(reply.bufferBytes(3)).containsExactly(4, 5);
    assertThat(Message.request(architecture).wrap(frame, 4).bufferLength(0))
        .as("send")
        .isEqualTo(3);
    assertThat(frame.writerIndex()).isEqualTo(256 + 4 * 48 + 2);
  }

  @ParameterizedTest
  @MethodSource("architectures")
  void shouldPutASubcodeInBothPlaces(Architecture architecture) {
    ByteBuf frame = ReplyBuilder.failure(read(architecture), new Failure(200, 31, "refused"), HEAP);
    ByteBuffer numbers =
        ByteBuffer.wrap(ByteBufUtil.getBytes(frame)).order(architecture.byteOrder());
    assertThat(Stream.of(10, 66, 114).map(at -> (int) numbers.getShort(64 + at)))
        .containsExactly(200, 31, 31);
  }

  @Test
  void shouldRefuseContentAboveTheClientsBuffer() {
    ReplyBuilder reply = new ReplyBuilder(read(Architecture.LITTLE_ASCII));
    assertThatThrownBy(() -> reply.buffer(1, ByteBuffer.allocate(9)))
        .hasMessage("9 bytes do not fit a buffer of 8");
  }

  @ParameterizedTest
  @CsvSource({
    "66,0,22,9002",
    "68,80,22,9002",
    "256,47,253,20",
    "258,0,253,11",
    "280,4,253,20",
    "287,128,253,20",
    "279,128,253,20",
    "328,1,253,20"
  })
  void shouldNameTheFaultOfAChangedByte(int at, int value, int response, int subcode) {
    Message request = read(Architecture.LITTLE_ASCII);
    request.frame().setByte(at, value);
    assertThat(MessageCheck.faultOf(request))
        .extracting(Failure::response, Failure::subcode)
        .containsExactly(response, subcode);
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 5, Integer.MAX_VALUE})
  void shouldRefuseMoreBuffersThanTheFrameHolds(int count) {
    Message request = read(Architecture.LITTLE_ASCII);
    assertThat(MessageCheck.faultOf(request.wrap(request.frame(), count)).subcode()).isEqualTo(18);
  }

  @ParameterizedTest
  @MethodSource("architectures")
  void shouldMakeEveryAccessorSafeOnWhatPassesTheCheck(Architecture architecture) {
    int passed = 0;
    for (int seed = 0; seed < 5000; seed++) {
      Random random = new Random(seed);
      byte[] bytes = ByteBufUtil.getBytes(read(architecture).frame());
      for (int changes = random.nextInt(6); changes >= 0; changes--) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
      }
      int length = random.nextBoolean() ? bytes.length : random.nextInt(256, bytes.length + 50);
      Message message =
          Message.request(architecture)
              .wrap(Unpooled.wrappedBuffer(Arrays.copyOf(bytes, length)), random.nextInt(-1, 6));
      boolean sound = MessageCheck.faultOf(message) == null;
      passed += sound ? 1 : 0;
      assertThatCode(() -> use(message, sound)).as("seed %d", seed).doesNotThrowAnyException();
    }
    assertThat(passed).isBetween(500, 4500);
  }

  private static void use(Message message, boolean sound) {
    ReplyBuilder.failure(message, Problem.TIMED_OUT.because("any call can be refused"), HEAP);
    if (sound) {
      message.command();
      message.findBuffer('M', 0);
      Arrays.stream(Acbx.values()).forEach(message::bytes);
      IntStream.range(0, message.bufferCount()).forEach(message::bufferBytes);
      message.frame().writerIndex(message.bufferOffset(message.bufferCount()));
    }
  }
}
